#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "platform/cpu_quota.h"
#include "support/file_set.h"

namespace waystop::testing {
namespace {

namespace fs = std::filesystem;
using Texts = std::map<std::string, std::string>;

fs::path folder_with(const std::string& name, const Texts& files) {
  fs::path folder = fs::path(::testing::TempDir()) / (name + std::to_string(::getpid()));
  fs::remove_all(folder);
  fs::create_directories(folder);
  for (const auto& [path, text] : files) {
    fs::create_directories((folder / path).parent_path());
    std::ofstream(folder / path) << text;
  }
  return folder;
}

/// What a reader finds, outside hidden folders.
Texts shown_in(const fs::path& folder) {
  Texts texts;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    const std::string name = entry.path().lexically_relative(folder);
    if (name[0] != '.' && entry.is_regular_file())
      std::getline(std::ifstream(entry.path()), texts[name]);
  }
  return texts;
}

bool is_tidy(const fs::path& folder) {
  return std::ranges::none_of(fs::recursive_directory_iterator(folder), [](const auto& entry) {
    return entry.is_symlink() || entry.path().filename().string()[0] == '.';
  });
}

const Texts kBefore = {{"plan", "1"},  {"map", "1"},  {"sub/a", "1"},
                       {"sub/b", "1"}, {"mine", "x"}, {"sub/mine", "x"}};
const Texts kWritten = {{"plan", "2"}, {"fresh", "2"}, {"sub/a", "2"}, {"other/c", "2"}};
const Texts kAfter = {{"plan", "2"},    {"fresh", "2"}, {"sub/a", "2"},
                      {"other/c", "2"}, {"mine", "x"},  {"sub/mine", "x"}};

/// Whether the writer died before its end.
bool killed_at(int step, const fs::path& folder) {
  const pid_t child = ::fork();
  if (child == 0) {
    FileSet(folder).replace(kWritten, {"map", "sub/b"}, [&] {
      if (step-- == 0) ::_exit(1);
    });
    ::_exit(0);
  }
  int status = 0;
  ::waitpid(child, &status, 0);
  return status != 0;
}

TEST(FileSet, AKillAtAnyStepLeavesOneWholeSet) {
  std::map<Texts, int> seen;
  for (int step = 0; step < 100; ++step) {
    const fs::path folder = folder_with("killed", kBefore);
    const bool killed = killed_at(step, folder);
    const Texts left = shown_in(folder);
    ASSERT_TRUE(left == kAfter || (killed && left == kBefore)) << "step " << step;
    ++seen[left];
    EXPECT_EQ(is_tidy(folder), !killed);
    { const FileSet next_writer(folder); }
    EXPECT_EQ(shown_in(folder), left);
    EXPECT_TRUE(is_tidy(folder));
    if (!killed) break;
  }
  EXPECT_EQ(seen[kBefore], 4 + 6);  // Each draft, and each link.
  EXPECT_EQ(seen[kAfter], 1 + 6 + 1);
}

TEST(FileSet, AUsersLinkAndPermissionsAreKept) {
  const fs::path away = folder_with("away", {{"plan", "1"}});
  const fs::path folder = folder_with("linked", {{"private", "1"}});
  fs::create_symlink(away / "plan", folder / "plan");
  fs::permissions(folder / "private", fs::perms::owner_read | fs::perms::owner_write);
  FileSet(folder / "").replace({{"plan", "2"}, {"private", "2"}}, {});
  EXPECT_EQ(shown_in(away), (Texts{{"plan", "2"}}));
  EXPECT_EQ(shown_in(folder), (Texts{{"plan", "2"}, {"private", "2"}}));
  EXPECT_EQ(fs::status(folder / "private").permissions(),
            fs::perms::owner_read | fs::perms::owner_write);
}

TEST(CpuQuota, IsTheLeastOfTheGroupsAbove) {
  const auto quota = [](const Texts& files) { return cpu_quota(folder_with("groups", files)); };
  EXPECT_EQ(quota({}), std::nullopt);
  EXPECT_EQ(quota({{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "max 100000\n"}}),
            std::nullopt);
  EXPECT_EQ(quota({{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "50000 100000\n"}}),
            1);
  EXPECT_EQ(quota({{"proc/self/cgroup", "0::/a/b\n"},
                   {"sys/fs/cgroup/a/cpu.max", "250000 100000\n"},
                   {"sys/fs/cgroup/a/b/cpu.max", "800000 100000\n"}}),
            3);
  Texts first_version = {{"proc/self/cgroup", "5:cpuset:/x\n4:cpu,cpuacct:/docker/1\n"},
                         {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "200000\n"},
                         {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"}};
  EXPECT_EQ(quota(first_version), 2);
  first_version["sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us"] = "-1\n";
  EXPECT_EQ(quota(first_version), std::nullopt);
}

}  // namespace
}  // namespace waystop::testing
