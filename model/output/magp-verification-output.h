// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_VERIFICATION_OUTPUT_H
#define MAGP_VERIFICATION_OUTPUT_H

#include "ns3/magp-plan-verifier.h"

#include <iosfwd>

namespace ns3::magp
{

// In each of these, @p found is what VerifyPlan() gave for @p plan.

/// @ingroup magp
/// Prints the first @p maxRows demands and faults, with those that fall short first.
void PrintVerification(std::ostream& out,
                       const Plan& plan,
                       const PlanVerification& found,
                       size_t maxRows = 20);

/// @return the text of a "magp-verification" file
std::string VerificationToJson(const Plan& plan, const PlanVerification& found);

/// @return a row for every demand, in order
std::string VerificationToCsv(const Plan& plan, const PlanVerification& found);

} // namespace ns3::magp

#endif // MAGP_VERIFICATION_OUTPUT_H
