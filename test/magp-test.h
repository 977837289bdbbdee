// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_TEST_H
#define MAGP_TEST_H

#include "ns3/magp-error.h"
#include "ns3/test.h"

#include <cmath>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <sstream>
#include <string>

namespace ns3::magp::test
{

/// An ns-3 test case made from a function, so that checks also work in the functions it calls.
class Case : public TestCase
{
  public:
    Case(const std::string& name, std::function<void()> body)
        : TestCase(name),
          m_body(std::move(body))
    {
    }

    /// @return the case that is running
    static Case*& Current()
    {
        static Case* current = nullptr;
        return current;
    }

    void Fail(const std::string& what, const char* file, int line)
    {
        std::cerr << file << ":" << line << ": " << GetName() << ": " << what << "\n";
        ReportTestFailure(what, "", "", GetName(), file, line);
    }

    using TestCase::CreateTempDirFilename;

  private:
    void DoRun() override
    {
        Current() = this;
        try
        {
            m_body();
        }
        catch (const std::exception& error)
        {
            Fail(std::string("threw: ") + error.what(), __FILE__, __LINE__);
        }
    }

    std::function<void()> m_body;
};

/// A unit test suite from a list of named functions.
class Suite : public TestSuite
{
  public:
    Suite(const std::string& name,
          std::initializer_list<std::pair<const char*, std::function<void()>>> cases)
        : TestSuite(name, Type::UNIT)
    {
        for (const auto& [title, body] : cases)
        {
            AddTestCase(new Case(title, body));
        }
    }
};

inline bool g_anySkipped = false;

/// Reports that the running case is left out, and why.
inline void
Skip(const std::string& reason)
{
    std::cout << "SKIP " << Case::Current()->GetName() << ": " << reason << "\n";
    g_anySkipped = true;
}

/// @return the folder of public test files with a closing slash, or "" after reporting a skip
inline std::string
TestData()
{
    const char* folder = std::getenv("MAGP_TEST_DATA");
    if (folder == nullptr || *folder == 0)
    {
        Skip("MAGP_TEST_DATA is not set");
        return "";
    }
    return std::string(folder) + "/";
}

/// @return the message of the Error that @p action throws, or "no error"
inline std::string
ErrorOf(const std::function<void()>& action)
{
    try
    {
        action();
    }
    catch (const Error& error)
    {
        return error.what();
    }
    return "no error";
}

template <typename A, typename B>
void
Compare(bool ok, const A& actual, const B& wanted, const char* text, const char* file, int line)
{
    if (!ok)
    {
        std::ostringstream what;
        what.precision(12);
        what << text << ": got " << actual << ", wanted " << wanted;
        Case::Current()->Fail(what.str(), file, line);
    }
}

template <typename A, typename B>
void
Equal(const A& actual, const B& wanted, const char* text, const char* file, int line)
{
    if constexpr (std::is_integral_v<A> && std::is_integral_v<B>)
    {
        const bool same = static_cast<int64_t>(actual) == static_cast<int64_t>(wanted);
        Compare(same, actual, wanted, text, file, line);
    }
    else
    {
        Compare(actual == wanted, actual, wanted, text, file, line);
    }
}

inline void
Near(double actual, double wanted, double within, const char* text, const char* file, int line)
{
    Compare(std::abs(actual - wanted) <= within, actual, wanted, text, file, line);
}

inline void
Has(const std::string& whole, const std::string& part, const char* file, int line)
{
    Compare(whole.find(part) != std::string::npos, whole, part, "text", file, line);
}

} // namespace ns3::magp::test

#define MAGP_CHECK(condition)                                                                      \
    ns3::magp::test::Equal(static_cast<bool>(condition), true, #condition, __FILE__, __LINE__)
#define MAGP_CHECK_EQ(actual, wanted)                                                              \
    ns3::magp::test::Equal(actual, wanted, #actual, __FILE__, __LINE__)
#define MAGP_CHECK_NEAR(actual, wanted, within)                                                    \
    ns3::magp::test::Near(actual, wanted, within, #actual, __FILE__, __LINE__)
#define MAGP_CHECK_HAS(whole, part) ns3::magp::test::Has(whole, part, __FILE__, __LINE__)

#endif // MAGP_TEST_H
