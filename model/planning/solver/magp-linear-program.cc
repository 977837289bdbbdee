// SPDX-License-Identifier: GPL-2.0-only

#include "magp-linear-program.h"

#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

#include <array>
#include <cmath>

namespace ns3::magp
{
namespace
{

/// Readers of the format limit the length of a line, and of a word even in a comment.
constexpr size_t LP_LINE = 100;

void
AppendWrapped(std::string& text, const std::string& word)
{
    text += text.size() - text.rfind('\n') + word.size() > LP_LINE ? "\n   " : " ";
    text += word;
}

/// A comment ends with its line, so a name in one can never become part of the program.
void
AppendComment(std::string& text, const std::string& comment)
{
    std::string line = "\\ ";
    for (char c : Printable(comment))
    {
        const bool startsCharacter = (c & 0xC0) != 0x80;
        if (line.size() >= LP_LINE && startsCharacter)
        {
            text += line + "\n";
            line = "\\   ";
        }
        line += c;
    }
    text += line + "\n";
}

void
AppendSum(std::string& text,
          const LinearProgram& program,
          const std::vector<LinearProgram::Term>& terms)
{
    for (const auto& [variable, factor] : terms)
    {
        const std::string size = std::abs(factor) == 1 ? "" : FormatNumber(std::abs(factor)) + " ";
        AppendWrapped(text, (factor < 0 ? "- " : "+ ") + size + program.variables[variable].name);
    }
    if (terms.empty() && !program.variables.empty())
    {
        AppendWrapped(text, "0 " + program.variables.front().name);
    }
}

std::string
BoundText(double bound)
{
    return std::isfinite(bound) ? FormatNumber(bound) : bound < 0 ? "-inf" : "+inf";
}

} // namespace

std::string
LpText(const LinearProgram& program, const std::vector<std::string>& comments)
{
    std::string text;
    for (const std::string& comment : comments)
    {
        AppendComment(text, comment);
    }
    std::vector<LinearProgram::Term> objective;
    std::string bounds;
    std::string integers = "\nGenerals\n";
    int index = 0;
    for (const LinearProgram::Variable& variable : program.variables)
    {
        if (variable.cost != 0)
        {
            objective.push_back({index, variable.cost});
        }
        if (variable.lower != 0 || variable.upper != UNLIMITED)
        {
            bounds += "\n " + BoundText(variable.lower) + " <= " + variable.name +
                      " <= " + BoundText(variable.upper);
        }
        if (variable.integer)
        {
            AppendWrapped(integers, variable.name);
        }
        ++index;
    }
    text += "Minimize\n cost:";
    AppendSum(text, program, objective);
    text += "\nSubject To";
    for (const LinearProgram::Row& row : program.rows)
    {
        constexpr std::array SIGNS{"<= ", "= ", ">= "};
        text += "\n " + row.name + ":";
        AppendSum(text, program, row.terms);
        AppendWrapped(text, SIGNS[row.sense] + FormatNumber(row.bound));
    }
    return text + "\nBounds" + bounds + integers + "\nEnd\n";
}

void
RequireSolver(const std::string& feature)
{
    if (!HaveSolver())
    {
        throw Error(feature + " needs the CBC solver: install coinor-libcbc-dev and build again");
    }
}

} // namespace ns3::magp
