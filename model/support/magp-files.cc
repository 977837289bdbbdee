// SPDX-License-Identifier: GPL-2.0-only

#include "magp-files.h"

#include "magp-encoding.h"
#include "magp-error.h"

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <unistd.h>

namespace ns3::magp
{

namespace
{

namespace fs = std::filesystem;

using OpenFile = std::unique_ptr<FILE, int (*)(FILE*)>;

[[noreturn]] void
RefusePath(const std::string& path, const char* verb, int code)
{
    throw Error(path.empty() ? "''" : path,
                0,
                std::string("cannot ") + verb +
                    " the file: " + std::generic_category().message(code));
}

/// @return the file that a rename must replace, or nothing if @p path is to be written directly
fs::path
RenameTarget(const std::string& path)
{
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    if (path.empty() || fs::is_directory(status))
    {
        RefusePath(path, "write", path.empty() ? ENOENT : EISDIR);
    }
    if (!fs::exists(status))
    {
        return path;
    }
    if (access(path.c_str(), W_OK) != 0)
    {
        RefusePath(path, "write", errno);
    }
    // Renaming over the file behind /dev/stdout would detach it from the shell's redirection.
    const bool stream =
        path == "/dev/stdout" || path == "/dev/stderr" || path.rfind("/dev/fd/", 0) == 0;
    return fs::is_regular_file(status) && !stream ? fs::canonical(path, ignored) : fs::path();
}

fs::path
ScratchBeside(const fs::path& target)
{
    static std::atomic<unsigned> serial{0};
    return target.parent_path() /
           (".magp-" + std::to_string(getpid()) + "-" + std::to_string(serial++) + ".part");
}

/// @return 0, or the errno of what failed
int
WriteBytes(const fs::path& path, const char* mode, std::string_view text)
{
    OpenFile file(std::fopen(path.c_str(), mode), std::fclose);
    const bool ok = file &&
                    (text.empty() || std::fwrite(text.data(), text.size(), 1, file.get()) == 1) &&
                    std::fclose(file.release()) == 0;
    return ok ? 0 : errno;
}

} // namespace

std::string
ReadTextFile(const std::string& path, size_t maxBytes, std::vector<std::string>* notes)
{
    const OpenFile file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file)
    {
        RefusePath(path, "read", errno);
    }
    std::error_code unsized;
    const uintmax_t size = fs::file_size(path, unsized);
    const auto checkSize = [&](uintmax_t count) {
        if (count > maxBytes)
        {
            throw Error(path,
                        0,
                        "the file is larger than the limit of " + std::to_string(maxBytes >> 20) +
                            " MiB");
        }
    };
    checkSize(unsized ? 0 : size);
    std::string bytes;
    bytes.reserve(unsized ? 0 : size);
    char buffer[65536];
    while (const size_t count = std::fread(buffer, 1, sizeof buffer, file.get()))
    {
        checkSize(bytes.size() + count);
        bytes.append(buffer, count);
    }
    if (std::ferror(file.get()) != 0)
    {
        RefusePath(path, "read", errno);
    }
    return io::DecodeText(std::move(bytes), path, notes);
}

void
WriteWholeFile(const std::string& path, std::string_view text)
{
    const fs::path target = RenameTarget(path);
    if (target.empty())
    {
        if (const int code = WriteBytes(path, "ab", text))
        {
            RefusePath(path, "write", code);
        }
        return;
    }
    const fs::path scratch = ScratchBeside(target);
    int code = WriteBytes(scratch, "wbx", text);
    std::error_code ignored;
    if (const auto old = fs::status(target, ignored); code == 0 && fs::exists(old))
    {
        fs::permissions(scratch, old.permissions(), ignored);
    }
    if (code == 0 && std::rename(scratch.c_str(), target.c_str()) != 0)
    {
        code = errno;
    }
    if (code != 0)
    {
        fs::remove(scratch, ignored);
        RefusePath(path, "write", code);
    }
}

void
CheckWritable(const std::string& path)
{
    const fs::path target = RenameTarget(path);
    if (target.empty())
    {
        return;
    }
    const fs::path scratch = ScratchBeside(target);
    if (const int code = WriteBytes(scratch, "wbx", ""))
    {
        RefusePath(path, "write", code);
    }
    std::remove(scratch.c_str());
}

} // namespace ns3::magp
