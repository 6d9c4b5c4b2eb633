"""The contact-based model, for a block of index cases at once, at constant cost per contact.

Between two contacts of the pair, h_ji and h_ij stand still and s_ji = S_j / h_ij. So f_ji and I_j / h_ij obey
the same recurrence, and their difference g_ji only decays by 1 − μ. Each directed pair stores h and g:

    f_ji(t−1) = I_j(t−1) / h_ij + g_ji·(1 − μ)^gap
    x_ji = β·(1 − μ)·f_ji(t−1) / h_ji        h_ji ← h_ji·(1 − x_ji)        S_i ← S_i·(1 − x_ji)
    g_ji ← (1 − β)·(1 − μ)·f_ji(t−1) − ((1 − μ)·I_j(t−1) + S_j(t−1)·x_ij) / h_ij(t)

At β = 1, h_ij can vanish, and f_ji is then lost to rounding. That is harmless once f_ji is clamped to
[0, h_ji]: it only acts on S_i ≤ h_ij, so its error returns multiplied by the same small number.
"""

from typing import NamedTuple

from temporal_sir.arrays import Floats, Ints
from temporal_sir.kernels import simd
from temporal_sir.kernels.iba import Block, ContactChances
from temporal_sir.kernels.jit import Kernel, inline

LANES = simd.WIDTH
# An individual's rows. While snapshot t is under way, SPREADING is (1 − μ)·I(t−1) and BEFORE is S(t−1).
S, I, SPREADING, BEFORE, ROWS = (k * LANES for k in range(5))  # noqa: E741
# A directed pair's rows; a link has two such messages, first the one from its i to its j.
H, G, MESSAGE = (k * LANES for k in range(3))
TINY = 1e-100


@inline
def _flushed(values: Floats) -> Floats:
    return simd.if_less(values * values, TINY * TINY, 0.0, values)


@inline
def _within(values: Floats, most: Floats) -> Floats:
    return simd.if_less(values, most, simd.if_less(values, 0.0, 0.0, values), most)


class PairMessages(NamedTuple):
    """Each contact's ``link``; and each link's two ``messages``, as they were in snapshot ``updated``."""

    link: Ints
    updated: Ints
    messages: Floats


@Kernel
def sweep(contacts: ContactChances, pairs: PairMessages, block: Block) -> None:
    """Advance the block and the messages over the contacts. All but ``pairs`` is as for the IBA."""
    t, i, j, chance, decay, _ = contacts
    link, link_updated, messages = pairs
    lane_of, reached, updated, _, state, _, resolved, incidence, offspring = block
    begin = 0
    while begin < len(t):
        now = t[begin]
        row = now * LANES * resolved
        end = begin
        while end < len(t) and t[end] == now:
            if reached[i[end]] | reached[j[end]]:
                for person in (i[end], j[end]):
                    if updated[person] != now:
                        at = person * ROWS
                        fade = decay[min(now - updated[person], len(decay) - 1)]
                        infected = _flushed(simd.load(state, at + I) * fade)
                        simd.store(state, at + I, infected)
                        simd.store(state, at + SPREADING, infected)
                        simd.store(state, at + BEFORE, simd.load(state, at + S))
                        updated[person] = now
            end += 1

        for c in range(begin, end):
            if updated[i[c]] != now or updated[j[c]] != now:
                continue
            reached[i[c]] = reached[j[c]] = True
            a, b, forth = i[c] * ROWS, j[c] * ROWS, link[c] * 2 * MESSAGE
            back = forth + MESSAGE
            fade = decay[min(now - link_updated[link[c]], len(decay) - 1)]
            link_updated[link[c]] = now
            h_ab, h_ba = simd.load(messages, forth + H), simd.load(messages, back + H)
            g_ab, g_ba = simd.load(messages, forth + G) * fade, simd.load(messages, back + G) * fade
            f_ab = _within(simd.load(state, a + SPREADING) / h_ba + g_ab, h_ab)
            f_ba = _within(simd.load(state, b + SPREADING) / h_ab + g_ba, h_ba)
            for source, target, out, into, x, h, f_back in (
                (i[c], b, forth, back, chance[c] * f_ab / h_ab, h_ab, f_ba),
                (j[c], a, back, forth, chance[c] * f_ba / h_ba, h_ba, f_ab),
            ):
                h = simd.if_less(h * (1.0 - x), TINY, TINY, h * (1.0 - x))
                direct = simd.load(state, target + BEFORE) * x
                if lane_of[source] >= 0:
                    simd.store(messages, into + G, direct)
                    offspring[row + lane_of[source]] += messages[into + G + lane_of[source]]
                simd.store(messages, out + H, h)
                g = (1 - chance[c]) * f_back - (simd.load(state, target + SPREADING) + direct) / h
                simd.store(messages, into + G, _flushed(g))
                susceptible = simd.load(state, target + S)
                simd.store(state, target + S, _flushed(susceptible * (1.0 - x)))
                simd.store(state, target + I, simd.load(state, target + I) + susceptible * x)
                if resolved:
                    simd.store(incidence, row, simd.load(incidence, row) + susceptible * x)
        begin = end
