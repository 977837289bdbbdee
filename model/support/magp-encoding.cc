// SPDX-License-Identifier: GPL-2.0-only

#include "magp-encoding.h"

#include "magp-error.h"
#include "magp-strings.h"

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <iconv.h>
#include <memory>

namespace ns3::magp::io
{

namespace
{

using namespace std::string_view_literals;

void
RefuseKnownBinary(std::string_view bytes, const std::string& file)
{
    constexpr std::pair<std::string_view, const char*> kinds[] = {
        {"PK\x03\x04", "a workbook or a zip archive; save it as CSV, or unpack it"},
        {"\xD0\xCF\x11\xE0", "an Excel workbook; save it as CSV"},
        {"\x1F\x8B", "compressed with gzip; unpack it first"},
        {"\xFD\x37zXZ", "compressed with xz; unpack it first"},
        {"%PDF-", "a PDF document"}};
    for (const auto& [mark, kind] : kinds)
    {
        if (StartsWith(bytes, mark))
        {
            throw Error(file, 0, std::string("the file is not text: it is ") + kind);
        }
    }
}

/// @return the wide encoding that a byte-order mark, or else the zero bytes of ASCII, point to
const char*
WideEncoding(std::string_view bytes)
{
    constexpr std::pair<std::string_view, const char*> marks[] = {{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                  {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                  {"\xFF\xFE", "UTF-16LE"},
                                                                  {"\xFE\xFF", "UTF-16BE"}};
    for (const auto& [mark, encoding] : marks)
    {
        if (StartsWith(bytes, mark))
        {
            return encoding;
        }
    }
    const size_t sample = std::min<size_t>(bytes.size(), 4096);
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; ++i)
    {
        zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (std::max(zeros[0], zeros[1]) > sample / 8 && std::min(zeros[0], zeros[1]) <= sample / 32)
    {
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    }
    return nullptr;
}

/// @return the encoding that an XML declaration names, or ""
std::string
DeclaredEncoding(std::string_view bytes)
{
    const auto parts = Split(bytes.substr(0, std::min<size_t>(bytes.find('>'), 200)), "\"'");
    for (size_t i = 0; StartsWith(parts[0], "<?xml") && i + 1 < parts.size(); i += 2)
    {
        if (Simplified(parts[i]) == "encoding" && parts[i + 1].find('/') == std::string::npos)
        {
            return parts[i + 1];
        }
    }
    return "";
}

/// @return the offset of the first byte that is not UTF-8, or the size
size_t
ValidUtf8Bytes(std::string_view bytes)
{
    for (std::string_view rest = bytes; !rest.empty();)
    {
        if (NextCodePoint(rest) == NOT_UTF8)
        {
            return bytes.size() - rest.size() - 1;
        }
    }
    return bytes.size();
}

std::string
ToUtf8(std::string& bytes, const std::string& encoding, const std::string& file)
{
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<intptr_t>(opened) == -1)
    {
        throw Error(file, 1, "unknown encoding " + Quoted(encoding) + "; save the file as UTF-8");
    }
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened,
                                                                                      iconv_close);
    std::string text;
    char* in = bytes.data();
    for (size_t left = bytes.size(); left > 0;)
    {
        char buffer[16384];
        char* out = buffer;
        size_t room = sizeof buffer;
        const bool failed = iconv(opened, &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
        text.append(buffer, out);
        if (failed)
        {
            throw Error(file,
                        LineAt(text, text.size()),
                        "the file is not text in UTF-8 or " + encoding + ", or is cut short");
        }
    }
    return text;
}

void
UnifyLineEnds(std::string& text)
{
    size_t size = 0;
    for (size_t i = 0; i < text.size(); ++i)
    {
        if (text[i] != '\r' || text[i + 1] != '\n')
        {
            text[size++] = text[i] == '\r' ? '\n' : text[i];
        }
    }
    text.resize(size);
}

/// @return the one character for a letter with a combining mark, or 0
char32_t
Accented(char letter, char32_t mark)
{
    struct Accent
    {
        char32_t mark;
        std::string_view letters;
        std::u32string_view accented;
    };

    static constexpr Accent accents[] = {
        {0x300, "AEIOUaeiou", U"ÀÈÌÒÙàèìòù"},
        {0x301, "AEIOUYaeiouyCcLlNnRrSsZz", U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
        {0x302, "AEIOUaeiouCcGgHhJjSsWwYy", U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"},
        {0x303, "ANOanoIiUu", U"ÃÑÕãñõĨĩŨũ"},
        {0x304, "AaEeIiOoUu", U"ĀāĒēĪīŌōŪū"},
        {0x306, "AaEeGgIiOoUu", U"ĂăĔĕĞğĬĭŎŏŬŭ"},
        {0x307, "CcEeGgIZz", U"ĊċĖėĠġİŻż"},
        {0x308, "AEIOUaeiouyY", U"ÄËÏÖÜäëïöüÿŸ"},
        {0x30A, "AaUu", U"ÅåŮů"},
        {0x30B, "OoUu", U"ŐőŰű"},
        {0x30C, "CcDdEeLlNnRrSsTtZz", U"ČčĎďĚěĽľŇňŘřŠšŤťŽž"},
        {0x326, "SsTt", U"ȘșȚț"},
        {0x327, "CcGgKkLlNnRrSsTt", U"ÇçĢģĶķĻļŅņŖŗŞşŢţ"},
        {0x328, "AaEeIiUu", U"ĄąĘęĮįŲų"},
    };
    for (const Accent& accent : accents)
    {
        if (accent.mark == mark && accent.letters.find(letter) != std::string_view::npos)
        {
            return accent.accented[accent.letters.find(letter)];
        }
    }
    return 0;
}

/// @return whether most of what is not ASCII is good UTF-8, which no legacy code page gives
bool
IsMostlyUtf8(std::string_view bytes)
{
    ptrdiff_t balance = 0;
    while (!bytes.empty())
    {
        const char32_t code = NextCodePoint(bytes);
        balance += code == NOT_UTF8 ? -1 : code >= 0x80 ? 1 : 0;
    }
    return balance >= 0;
}

} // namespace

std::string
Canonical(std::string text)
{
    if (text.find_first_of("\xC2\xCC") == std::string::npos)
    {
        return text;
    }
    std::string plain;
    for (std::string_view rest = text; !rest.empty();)
    {
        const std::string_view before = rest;
        const char32_t code = NextCodePoint(rest);
        if (const char32_t joined =
                code >= 0x300 && !plain.empty() ? Accented(plain.back(), code) : 0)
        {
            plain.pop_back();
            AppendUtf8(plain, joined);
        }
        else
        {
            plain += code == 0xA0 ? " " : before.substr(0, before.size() - rest.size());
        }
    }
    return plain;
}

std::string
DecodeText(std::string bytes, const std::string& file, std::vector<std::string>* notes)
{
    constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
    RefuseKnownBinary(bytes, file);
    if (const char* wide = WideEncoding(bytes))
    {
        bytes = ToUtf8(bytes, wide, file);
    }
    else if (const size_t valid = ValidUtf8Bytes(bytes); valid < bytes.size())
    {
        const std::string declared = DeclaredEncoding(bytes);
        const size_t line = LineAt(bytes, valid);
        if (StartsWith(bytes, utf8Mark) || (declared.empty() && IsMostlyUtf8(bytes)))
        {
            throw Error(file, line, "the file is in UTF-8, but this line holds a byte that is not");
        }
        const bool assumed = declared.empty() || StartsWith(Lower(declared), "utf");
        bytes = ToUtf8(bytes, assumed ? "Windows-1252" : declared, file);
        if (assumed && notes != nullptr)
        {
            notes->push_back("line " + std::to_string(line) +
                             " is not UTF-8, so the file was read as Windows-1252");
        }
    }
    bytes.erase(0, StartsWith(bytes, utf8Mark) ? utf8Mark.size() : 0);
    bytes.resize(bytes.size() - (EndsWith(bytes, "\x1A") ? 1 : 0)); // The end mark of DOS.
    UnifyLineEnds(bytes);
    if (StartsWith(bytes, "Topology:")) // BRITE writes one at the end of a line.
    {
        std::replace(bytes.begin(), bytes.end(), '\0', ' ');
    }
    if (const size_t zero = bytes.find('\0'); zero != std::string::npos)
    {
        throw Error(file, LineAt(bytes, zero), "the file is not text: it holds a zero byte");
    }
    if (Trim(bytes).empty())
    {
        throw Error(file, 0, "the file is empty");
    }
    return bytes;
}

} // namespace ns3::magp::io
