"""Applicant-proposing deferred acceptance."""

from heapq import heappop, heappush

import numpy as np

from iaa.core.exact import Ints


def deferred_acceptance(first_choice: Ints, programs: Ints, priorities: Ints, seats: Ints) -> Ints:
    """For each applicant, the application that is accepted, or −1.

    Applications come applicant after applicant, favourite first; applicant a owns those from
    `first_choice[a]` up to `first_choice[a + 1]`. A program prefers a higher priority, and takes
    everyone who shares the priority of its last seat, even beyond its seats.
    """
    program_of, priority_of, capacity = programs.tolist(), priorities.tolist(), seats.tolist()
    choice, end = first_choice[:-1].tolist(), first_choice[1:].tolist()
    held: list[dict[int, list[int]]] = [{} for _ in capacity]  # applicants by priority
    lowest: list[list[int]] = [[] for _ in capacity]  # a heap of those priorities
    taken = [0] * len(capacity)

    waiting = list(range(len(choice)))
    while waiting:
        applicant = waiting.pop()
        if choice[applicant] == end[applicant]:
            continue
        program, priority = program_of[choice[applicant]], priority_of[choice[applicant]]
        groups, heap = held[program], lowest[program]
        if priority not in groups:
            groups[priority] = []
            heappush(heap, priority)
        groups[priority].append(applicant)
        taken[program] += 1
        if taken[program] - len(groups[heap[0]]) >= capacity[program]:
            for refused in groups.pop(heappop(heap)):
                taken[program] -= 1
                choice[refused] += 1
                waiting.append(refused)

    accepted = np.array(choice, dtype=np.int64)
    return np.where(accepted < first_choice[1:], accepted, -1)
