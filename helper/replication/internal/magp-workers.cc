// SPDX-License-Identifier: GPL-2.0-only

#include "magp-workers.h"

#include "../../../model/support/magp-threads.h"

#include "ns3/magp-error.h"
#include "ns3/magp-experiment.h"

namespace ns3::magp
{

unsigned
CountWorkers(unsigned jobs)
{
    const unsigned processes = jobs > 0 ? jobs : CountCores();
    return CountRanks() > 1 ? CountRanks() : processes;
}

Dispatcher::Dispatcher(const Work& work, uint64_t lookAhead)
    : m_work(work),
      m_lookAhead(lookAhead)
{
    PassOn();
}

bool
Dispatcher::IsComplete() const
{
    return m_enough || m_nextToPass == m_work.count;
}

std::optional<uint64_t>
Dispatcher::Take()
{
    while (m_work.checkpoint != nullptr && m_work.checkpoint->Has(m_nextToTake))
    {
        ++m_nextToTake;
    }
    if (IsComplete() || m_nextToTake >= std::min(m_work.count, m_nextToPass + m_lookAhead))
    {
        return std::nullopt;
    }
    return m_nextToTake++;
}

std::string
Dispatcher::Perform(const Work& work, uint64_t index)
{
    try
    {
        return "+" + work.produce(index);
    }
    catch (const std::bad_alloc&)
    {
        return "-replication " + std::to_string(work.firstNumber + index) + " ran out of memory";
    }
    catch (const std::exception& error)
    {
        return std::string("-") + error.what();
    }
}

void
Dispatcher::Give(uint64_t index, std::string outcome)
{
    if (outcome.at(0) != '+')
    {
        throw Error(outcome.substr(1));
    }
    const std::string& record = m_waiting[index] = std::move(outcome.erase(0, 1));
    if (m_work.checkpoint != nullptr)
    {
        m_work.checkpoint->Append(index, record);
    }
    PassOn();
}

void
Dispatcher::PassOn()
{
    for (; !IsComplete(); ++m_nextToPass)
    {
        if (const auto record = m_waiting.extract(m_nextToPass))
        {
            m_enough = !m_work.consume(record.mapped());
        }
        else if (m_work.checkpoint != nullptr && m_work.checkpoint->Has(m_nextToPass))
        {
            m_enough = !m_work.consume(m_work.checkpoint->Read(m_nextToPass));
        }
        else
        {
            return;
        }
    }
}

void
DoWork(const Work& work, unsigned jobs)
{
    if (CountRanks() > 1)
    {
        DoWorkOnRanks(work);
    }
    else if (CountWorkers(jobs) > 1 && work.count > 1)
    {
        DoWorkInForks(work, std::min<uint64_t>(CountWorkers(jobs), work.count));
    }
    else
    {
        Dispatcher dispatcher(work, 1);
        while (const auto index = dispatcher.Take())
        {
            dispatcher.Give(*index, Dispatcher::Perform(work, *index));
        }
    }
}

} // namespace ns3::magp
