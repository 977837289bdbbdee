// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_RESULT_FILE_H
#define MAGP_RESULT_FILE_H

#include "magp-experiment.h"

namespace ns3::magp
{

/// What can differ between two equal runs.
struct RunNotes
{
    std::string command;
    double wallS = 0;
    unsigned workers = 1;
};

/// @return the text of a "magp-result" file. With @p experiment it also says how to repeat the run.
std::string ResultToJson(const Result& result,
                         const Experiment* experiment = nullptr,
                         const RunNotes& run = {});

/// @return all of @p experiment that its result depends on, as JSON
std::string ExperimentToJson(const Experiment& experiment);

} // namespace ns3::magp

#endif // MAGP_RESULT_FILE_H
