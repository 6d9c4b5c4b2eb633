"""What a plan's measures do within an event-driven run: find cases, and send people away.

A measure's settings are fields of ``plan``, in snapshots, named after the measure and the setting in
``disease.plans``. They are all 0 if the plan lacks it. So a new measure is a class there and a step here.
"""

import math
from typing import Any, NamedTuple

from temporal_sir.kernels.agendas import Agendas, stretch
from temporal_sir.kernels.case_log import FOUND, INFECTIOUS_AT, RECOVERED_AT, SYMPTOMS
from temporal_sir.kernels.event_queue import (
    FINDING,
    LEAVING,
    QUARANTINE,
    REPORT,
    SCREEN,
    TEST,
    Workspace,
    individual,
    schedule,
    uniform,
)
from temporal_sir.kernels.jit import shared
from temporal_sir.kernels.links import Timelines, first_above, snapshot_reaching, weight_between
from temporal_sir.kernels.simd import signed

_NONE = signed(-1)


class Measures(NamedTuple):
    """A plan, as the kernel reads it."""

    plan: Any
    rounds: Timelines  # by person, the numbers of the rounds of tests for which they are chosen and present
    rounds_shift: int  # round k falls in the snapshot k · every + this
    # What can close: groups, or on stays the places. A span's `place` is the group, and then the person.
    groups_of: Timelines  # by person, when they are in which group. A transfer's two spans overlap
    members: Timelines  # by group, who is in it when
    admissions: bool  # whether a closure turns away only those who would enter


@shared
def on_infection(measures: Measures, work: Workspace, run: Any, person: int) -> None:
    """Schedule the ways in which a new case may be found."""
    plan, case = measures.plan, work.cases[work.people[person].row]
    if case[SYMPTOMS] >= 0 and uniform(run, REPORT, person, _NONE) < plan.report_share:
        schedule(work, run, case[SYMPTOMS] + plan.report_after, FINDING, (person, _NONE, _NONE, _NONE))
    if plan.screen_every:
        _schedule_test(measures, work, run, person, case[INFECTIOUS_AT] - 1)


@shared
def on_event(
    measures: Measures, agendas: Agendas, presence: Timelines, work: Workspace, run: Any, happening: Any
) -> None:
    """Carry out a test, a finding or someone's leaving."""
    t, kind, event = happening
    plan, person = measures.plan, signed(event.person)
    state = individual(work, run, person)
    if kind == TEST:
        if state.away_until < t:
            schedule(work, run, t + plan.screen_after, FINDING, (person, _NONE, _NONE, _NONE))
        else:
            _schedule_test(measures, work, run, person, signed(state.away_until))
        return
    if kind == LEAVING:
        until = signed(event.other)
        _leave(presence, work, run, person, t, until)
    elif work.cases[state.row, FOUND] < 0:
        work.cases[state.row, FOUND], until = t, run.stop
        if plan.isolate_duration:
            _send_away(work, run, person, t, t + plan.isolate_duration)
        if plan.quarantine_duration:
            _quarantine(plan, agendas, work, run, person, t)
        if plan.close_duration:
            _close(measures, work, run, person, t)
    else:
        return
    if plan.screen_every:  # neither the absent nor the found are tested
        since = _rounds_by(measures, max(t, state.untested_until))
        run.untested += weight_between(measures.rounds, person, since, _rounds_by(measures, until))
        state.untested_until = max(state.untested_until, until)


@shared
def _rounds_by(measures: Measures, t: int) -> int:
    return max(t - measures.rounds_shift, 0) // measures.plan.screen_every


@shared
def _schedule_test(measures: Measures, work: Workspace, run: Any, person: int, after: int) -> None:
    """Schedule the next round in which a case would be tested and positive, unless they are away."""
    plan = measures.plan
    chance = plan.screen_share * plan.screen_sensitivity
    if chance > 0:
        missed = math.log1p(-uniform(run, SCREEN, person, after)) / math.log1p(-chance)
        number, _ = snapshot_reaching(measures.rounds, person, _rounds_by(measures, after), missed)
        t = number * plan.screen_every + measures.rounds_shift
        if t < work.cases[work.people[person].row, RECOVERED_AT]:
            schedule(work, run, t, TEST, (person, _NONE, _NONE, _NONE))


@shared
def _send_away(work: Workspace, run: Any, person: int, after: int, until: int) -> None:
    schedule(work, run, after, LEAVING, (person, min(until, run.stop), _NONE, _NONE))


@shared
def _leave(presence: Timelines, work: Workspace, run: Any, person: int, after: int, until: int) -> None:
    """Put someone away in the snapshots ``after`` + 1 to ``until``. Absences begin in time order."""
    state = work.people[person]
    after = max(after, state.away_until)
    if until > after:
        run.away += weight_between(presence, person, after, until)
        run.absences += 1  # each has its own event, so there is room
        absence = work.absences[run.absences]
        absence.first, absence.last, absence.earlier = after + 1, until, state.absence
        state.absence, state.away_until = run.absences, until


@shared
def _quarantine(plan: Any, agendas: Agendas, work: Workspace, run: Any, case: int, found: int) -> None:
    """Add up the case's recent contact with each partner, and send away those who had enough."""
    after, leaving = max(found - plan.quarantine_within, 0), found + plan.quarantine_after
    from_cycle, begin, to_cycle, end = stretch(agendas, case, after, found)
    for cycle in range(from_cycle, to_cycle + 1):
        elapsed = cycle * agendas.cycle
        for k in range(begin, end if cycle == to_cycle else agendas.offsets[case + 1] - 1):
            entry = agendas.entries[k]
            person = signed(entry.partner)
            partner = individual(work, run, person)
            if partner.traced_from != case:
                partner.traced_from, partner.met = case, 0
            if partner.met < plan.quarantine_contact:
                since, until = max(elapsed + entry.first - 1, after), min(elapsed + entry.last, found)
                partner.met += _neither_away(work, work.people[case].absence, partner.absence, since, until)
                enough = partner.met >= plan.quarantine_contact
                if enough and uniform(run, QUARANTINE, person, case) < plan.quarantine_share:
                    _send_away(work, run, person, leaving, leaving + plan.quarantine_duration)
        begin = agendas.offsets[case]


@shared
def _neither_away(work: Workspace, one: int, other: int, after: int, until: int) -> int:
    """How many of the snapshots ``after`` + 1 to ``until`` lie outside two people's lists of absences."""
    count = 0
    while until > after:
        if work.absences[one].last < work.absences[other].last:
            one, other = other, one
        latest = work.absences[one]
        count += max(until - max(latest.last, after), 0)
        until, one = min(until, latest.first - 1), latest.earlier
    return count


@shared
def _close(measures: Measures, work: Workspace, run: Any, case: int, found: int) -> None:
    """Count a case in their group, and close it if it is open and has had enough."""
    plan, number = measures.plan, _group_at(measures.groups_of, case, found)
    if number < 0:
        return
    group = work.groups[number]
    if group.stamp != run.stamp:
        group.stamp, group.last_found, group.closed_at, group.closed_until = run.stamp, -1, -1, -1
    work.people[case].found_before, group.last_found = group.last_found, case
    if found <= group.closed_until:
        return
    since, member = max(found - plan.close_within, group.closed_at), case
    for _ in range(plan.close_cases):
        if member < 0 or work.cases[work.people[member].row, FOUND] <= since:
            return
        member = work.people[member].found_before
    group.closed_at, group.closed_until = found, min(found + plan.close_duration, run.stop)
    offsets, stays, cycle = measures.members
    begin, end = offsets[number], offsets[number + 1]
    if not measures.admissions:
        for k in range(begin, end):
            _send_away(work, run, signed(stays[k].place), found, group.closed_until)
        return
    for elapsed in range(found - found % cycle, group.closed_until, cycle):
        for k in range(first_above(stays["first"], begin, end, found - elapsed), end):
            stay = stays[k]
            if elapsed + stay.first > group.closed_until:
                break
            _send_away(work, run, signed(stay.place), elapsed + stay.first - 1, elapsed + stay.last)


@shared
def _group_at(groups_of: Timelines, person: int, t: int) -> int:
    """The group that someone is in or was last in, or −1. Of two, the one that they entered last."""
    offsets, spans, cycle = groups_of
    now, group, least = max(t - 1, 0) % cycle + 1, _NONE, max(t, 1)
    for k in range(offsets[person + 1] - 1, offsets[person] - 1, -1):
        since_leaving = max(now - spans[k].last, 0) if spans[k].first <= now else now + cycle - spans[k].last
        if since_leaving < least:
            group, least = signed(spans[k].place), since_leaving
    return group
