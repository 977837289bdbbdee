// SPDX-License-Identifier: GPL-2.0-only

#include "magp-sweep-plot.h"

#include "ns3/gnuplot.h"
#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

#include <array>
#include <cctype>
#include <sstream>

namespace ns3::magp
{
namespace
{

/// Gnuplot runs commands from inside double quotes, and ns-3 puts titles in those. So all but
/// letters and digits go in as octal escapes, which gnuplot reads only after it has done that.
std::string
GnuplotText(const std::string& text)
{
    std::string escaped;
    for (const unsigned char c : Printable(text))
    {
        if (c >= 128 || std::isalnum(c) != 0 ||
            std::string_view(" +-_./,=").find(c) != std::string::npos)
        {
            escaped += static_cast<char>(c);
            continue;
        }
        escaped += '\\';
        for (int shift : {6, 3, 0})
        {
            escaped += static_cast<char>('0' + (c >> shift & 7));
        }
    }
    return escaped;
}

void
AddLevel(Gnuplot& plot, const std::string& title, std::optional<double> cost, int dashes)
{
    if (cost)
    {
        Gnuplot2dFunction level(title, FormatNumber(*cost));
        level.SetExtra("linecolor 'gray30' linewidth 2 dashtype " + std::to_string(dashes));
        plot.AddDataset(level);
    }
}

void
AddCurve(Gnuplot& plot, const SweepCurve& curve, size_t index)
{
    Gnuplot2dDataset line(GnuplotText(curve.algorithm));
    line.SetStyle(Gnuplot2dDataset::LINES_POINTS);
    // Open markers of different shapes stay visible where two curves coincide.
    line.SetExtra("linewidth 2 pointsize 1.5 linecolor " + std::to_string(index + 1) +
                  " pointtype " + std::to_string(4 + 2 * (index % 6)));
    for (const SweepPoint& point : curve.points)
    {
        if (point.meanCost)
        {
            line.Add(point.value, *point.meanCost);
        }
    }
    plot.AddDataset(line);
}

} // namespace

std::string
SweepToGnuplot(const Sweep& sweep, const std::string& imageFile)
{
    const std::string terminal = Gnuplot::DetectTerminal(imageFile);
    if (terminal.empty())
    {
        throw Error("the name of a plot must end in .png or .pdf: " + Printable(imageFile));
    }
    const bool overMfp = sweep.parameter != SweptParameter::Q;
    std::string title = (sweep.network.name.empty() ? "" : sweep.network.name + ", ") +
                        std::to_string(sweep.compared) + " demands";
    if (sweep.fixed)
    {
        title += (overMfp ? ", q = " : ", mfp = ") + FormatNumber(*sweep.fixed);
    }
    // Gnuplot takes a name that starts with a bar as a command to run.
    Gnuplot plot(GnuplotText((imageFile.front() == '|' ? "./" : "") + imageFile),
                 GnuplotText(title));
    plot.SetTerminal(terminal + "cairo noenhanced size " + (terminal == "png" ? "900,500" : "7,4"));
    constexpr std::array AXES{"Maximum failure probability", "Floor q", "Availability"};
    plot.SetLegend(AXES.at(static_cast<size_t>(sweep.parameter)), "Mean cost per unit of demand");
    plot.AppendExtra("set key outside; set grid; set offsets 0, 0, graph 0.05, graph 0.05");
    AddLevel(plot, "1+1", sweep.meanOnePlusOneCost, 2);
    for (size_t i = 0; i < sweep.curves.size(); ++i)
    {
        AddCurve(plot, sweep.curves[i], i);
    }
    AddLevel(plot, "shortest", sweep.meanShortestCost, 3);
    std::ostringstream script;
    script.imbue(std::locale::classic());
    plot.GenerateOutput(script);
    return script.str();
}

} // namespace ns3::magp
