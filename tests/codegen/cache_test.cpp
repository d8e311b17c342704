#include "codegen/toolchain/cache.h"

#include <gtest/gtest.h>

#include <filesystem>

#include "codegen/toolchain/files.h"

namespace vcomp::codegen {
namespace {

namespace fs = std::filesystem;

class CacheTest : public testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder_.data()), nullptr); }
  void TearDown() override { fs::remove_all(folder_); }

  void store(const std::string& bytes, const std::vector<std::string>& symbols,
             uint64_t limit = Cache::kDefaultLimit) {
    Cache cache(folder_, "recipe", limit);
    append_bytes(cache.workspace() + "/unit.o", bytes);
    cache.store("unit.o", symbols);
  }

  std::string fetch(const std::string& symbol, const std::string& recipe = "recipe") {
    Cache cache(folder_, recipe);
    const std::string file = cache.fetch(symbol);
    return file.empty() ? "" : read_bytes(cache.workspace() + "/" + file);
  }

  [[nodiscard]] std::vector<fs::path> list(const std::string& part) const {
    return {fs::directory_iterator(folder_ + "/vcomp-code-1/" + part), fs::directory_iterator()};
  }

  static void age(const fs::path& path) {
    fs::last_write_time(path, fs::last_write_time(path) - std::chrono::hours(1));
  }

  std::string folder_ = testing::TempDir() + "vcomp-cache-XXXXXX";
};

TEST_F(CacheTest, FindsEachFunctionOfAFile) {
  store("code", {"f", "g"});
  Cache cache(folder_, "recipe");
  EXPECT_EQ(cache.fetch("f"), cache.fetch("g"));
  EXPECT_TRUE(fetch("g").starts_with("code"));
  EXPECT_EQ(fetch("h"), "");
  EXPECT_EQ(fetch("f", "other flags"), "");
}

TEST_F(CacheTest, ReadsVersionOne) {
  const std::string sample = "codevcomp-code-18f816ccc10c674aabcc0141da8d21ac9";
  fs::create_directories(folder_ + "/vcomp-code-1/entries");
  append_bytes(folder_ + "/vcomp-code-1/entries/17cdb80633e09b3ac67adbf9c2470a48", sample);
  EXPECT_EQ(fetch("f"), sample);
}

TEST_F(CacheTest, ReplacesADamagedFile) {
  for (const int size : {0, 3, 40}) {
    store("code", {"f"});
    EXPECT_TRUE(fetch("f").starts_with("code"));
    fs::resize_file(list("entries").at(0), size);
    EXPECT_EQ(fetch("f"), "");
  }
}

TEST_F(CacheTest, AFetchedFileOutlastsItsEntry) {
  store("code", {"f"});
  Cache cache(folder_, "recipe");
  const std::string file = cache.fetch("f");
  store("more", {"g"}, 0);
  EXPECT_TRUE(list("entries").empty());
  EXPECT_TRUE(read_bytes(cache.workspace() + "/" + file).starts_with("code"));
}

TEST_F(CacheTest, EvictsWhatWasUsedLongestAgo) {
  const std::string bytes(30'000, 'x');
  store(bytes, {"used", "also used"});
  store(bytes, {"unused"});
  for (const fs::path& entry : list("entries")) age(entry);
  EXPECT_NE(fetch("used"), "");
  store(bytes, {"new"}, 80'000);
  EXPECT_EQ(fetch("unused"), "");
  EXPECT_NE(fetch("also used"), "");
  EXPECT_NE(fetch("new"), "");
}

TEST_F(CacheTest, RemovesOnlyAbandonedWorkspaces) {
  const Cache live(folder_, "recipe");
  fs::create_directory(folder_ + "/vcomp-code-1/work/vcomp-killed");
  for (const fs::path& workspace : list("work")) age(workspace);
  store("code", {"f"});
  EXPECT_EQ(list("work"), std::vector<fs::path>{live.workspace()});
}

TEST_F(CacheTest, WorksWithoutAUsableFolder) {
  append_bytes(folder_ + "/file", "text");
  Cache cache(folder_ + "/file", "recipe");
  append_bytes(cache.workspace() + "/unit.o", "code");
  cache.store("unit.o", {{"f"}});
  EXPECT_EQ(cache.fetch("f"), "");
  EXPECT_EQ(read_bytes(folder_ + "/file"), "text");
}

}  // namespace
}  // namespace vcomp::codegen
