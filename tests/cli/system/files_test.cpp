#include "cli/system/files.hpp"

#include <boost/filesystem.hpp>
#include <sstream>

#include "cli/system/control_groups.hpp"
#include "cli/system/native.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/subprocess.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

namespace fs = boost::filesystem;

namespace {

std::string fresh_folder() { return real_path(native::from_native(fs::temp_directory_path() / fs::unique_path())); }

}  // namespace

TEST_CASE("a file that changed since it was read is not overwritten") {
    const std::string folder = fresh_folder();
    const std::string path = folder + "/größe.php";
    create_file(path, "edit", Access::owner_only);

    CHECK_THROWS_WITH(replace_file(path, "read", "result"), contains("changed while"));
    CHECK(read_file(path) == "edit");
    replace_file(path, "edit", "result");
    CHECK(read_file(path) == "result");
    if (native::is_windows) {
        OpenFolder parent;
        const native::OpenFile held = native::open_to_read(path, parent);
        CHECK_THROWS_WITH(replace_file(path, "result", "again"), contains("another program holds it open"));
    }
    CHECK(fs::remove_all(native::to_native(folder)) == 2);
}

TEST_CASE("paths are joined, cut and compared") {
    const std::string folder = fresh_folder();
    CHECK(real_path("a/./b/../c/", folder) == folder + "/a/c");
    CHECK(path_from(folder + "/a/b", folder + "/ab") == "../../ab");
    CHECK(path_from(folder, folder) == ".");
    CHECK(parent_of(root_of(folder)) == root_of(folder));
    CHECK(root_of("//server/share/a") == (native::is_windows ? "//server/share/" : "/"));
}

TEST_CASE("a container's quota is the tightest above the process") {
    const std::string top = fresh_folder();
    const auto quota = [&top](const std::string& listing) {
        std::istringstream groups(listing);
        return processor_quota(groups, top).value_or(0);
    };
    create_file(top + "/pod/cpu.max", "250000 100000\n", Access::ordinary);
    create_file(top + "/pod/app/cpu.max", "max 100000\n", Access::ordinary);
    create_file(top + "/cpu/cpu.cfs_quota_us", "50000\n", Access::ordinary);
    create_file(top + "/cpu/cpu.cfs_period_us", "100000\n", Access::ordinary);
    CHECK(quota("0::/pod/app\n") == 3);
    CHECK(quota("3:cpuset:/pod\n0::/\n") == 0);
    CHECK(quota("2:cpu,cpuacct:/docker/outside\n") == 1);
    fs::remove_all(native::to_native(top));
}

TEST_CASE("a program gets its input and its variables") {
    const Strings echo = native::is_windows ? Strings{"cmd", "/c", "set", "WORD"} : Strings{"env"};
    CHECK_THAT(run_program(echo, repeat("unread", 100'000), {{"WORD", "a b"}}).output, contains("WORD=a b"));
    CHECK_THROWS_WITH(run_program({"no-such-program"}), contains("cannot run no-such-program"));
}

}  // namespace phpfqn::test
