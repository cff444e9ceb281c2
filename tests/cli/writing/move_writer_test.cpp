#include "cli/writing/move_writer.hpp"

#include <boost/filesystem.hpp>

#include "cli/system/native.hpp"
#include "cli/system/paths.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("a move is written whole or not at all") {
    const std::string root =
        real_path(native::from_native(boost::filesystem::temp_directory_path() / boost::filesystem::unique_path()));
    create_file(root + "/old/a.php", "a", Access::ordinary);
    create_file(root + "/b.php", "b", Access::ordinary);
    const auto write = [&root](std::string_view text_of_b) {
        const std::array changes{FileChange{root + "/old/a.php", root + "/new/a.php", TextChange{"a", "A"}},
                                 FileChange{root + "/b.php", root + "/b.php", TextChange{text_of_b, "B"}}};
        MoveWriter(root).write(changes, {});
    };

    CHECK_THROWS_WITH(write("what it held before an edit"), contains("has changed since"));
    CHECK(read_text_file(root + "/old/a.php") + read_text_file(root + "/b.php") == "ab");
    CHECK_FALSE(exists(root + "/new"));

    write("b");
    CHECK(read_text_file(root + "/new/a.php") + read_text_file(root + "/b.php") == "AB");
    CHECK_FALSE(exists(root + "/old"));
    CHECK_FALSE(exists(join_path(root, journal_name)));
    boost::filesystem::remove_all(native::to_native(root));
}

}  // namespace phpfqn::test
