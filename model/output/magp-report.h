// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_REPORT_H
#define MAGP_REPORT_H

#include "ns3/magp-scheme-result.h"
#include "ns3/magp-sweep.h"

namespace ns3::magp
{

/**
 * @ingroup magp
 * Writes a report with a map and plots, as one HTML page that needs nothing else. The file is
 * written whole or not at all.
 */
void SaveReport(const Result& result, const std::string& path);
/// The same for a plan.
void SaveReport(const Plan& plan, const std::string& path);
/// The same for a sweep.
void SaveReport(const Sweep& sweep, const std::string& path);
/// The same for what CompareSchemes() gave.
void SaveReport(const std::vector<SchemeResult>& schemes, const std::string& path);

/**
 * @param text a "magp-plan", "magp-result", "magp-sweep" or "magp-comparison" file
 * @param fileName what errors call it
 * @param command what has just made it, if it is not a stored file
 * @return the page
 * @throws Error on any other file, a broken one, or a newer version
 */
std::string ReportFromJson(const std::string& text,
                           const std::string& fileName,
                           const std::optional<std::string>& command = {});

} // namespace ns3::magp

#endif // MAGP_REPORT_H
