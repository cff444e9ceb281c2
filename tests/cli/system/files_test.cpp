#include "cli/system/files.hpp"

#include <boost/filesystem.hpp>

#include "tests/support.hpp"

namespace phpfqn::test {

namespace fs = boost::filesystem;

TEST_CASE("a file that changed since it was read is not overwritten") {
    const fs::path folder = fs::temp_directory_path() / fs::unique_path();
    const std::string path = (folder / "a.php").string();
    fs::create_directory(folder);
    create_file(path, "edit", S_IRUSR | S_IWUSR);

    CHECK_THROWS_WITH(replace_file(path, "read", "result"), Catch::Contains("changed while"));
    CHECK(FileReader().read(path) == "edit");
    replace_file(path, "edit", "result");
    CHECK(FileReader().read(path) == "result");
    CHECK(fs::remove_all(folder) == 2);
}

}  // namespace phpfqn::test
