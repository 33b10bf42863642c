"""Random shifts on a rig, against a model that takes each act in the order in which it was done.

The model never sorts by moment. So it agrees only if the clock keeps that order, whichever
machine's clock is ahead.
"""

from datetime import datetime, timezone
from itertools import pairwise

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

from reliatui.store.campaign import Campaign
from reliatui.studies.rig import ages, amending, controls, recording, units
from reliatui.studies.rig.board import board
from reliatui.studies.rig.settings import change_settings
from reliatui.studies.source.campaigns import of_campaign
from tests.clock import utc, wall_clock  # noqa: F401

pytestmark = pytest.mark.usefixtures("wall_clock")

BEGUN, UNITS, RATE = utc("2025-11-03T08:00"), ("A", "B"), 60
ACTS = ("start", "stop", "resume", "halt", "fail", "excluded", "found", "turn", "speed", "oven")

acts = st.tuples(
    st.sampled_from([0, 60, 3600, 40_000]),  # seconds since the last act
    st.sampled_from([-130, 0, 170]),  # by which this machine's clock is ahead
    st.sampled_from(ACTS),
    st.sampled_from(UNITS),
    st.integers(1, 200),
)


class Model:
    def __init__(self):
        self.moment, self.rate = BEGUN, RATE
        self.state, self.age = dict.fromkeys(UNITS, "running"), dict.fromkeys(UNITS, 0.0)
        self.past, self.rows, self.oven = [(BEGUN, dict(self.age))], [], {}

    def reach(self, moment):
        hours = max(moment - self.moment, 0) / 3600
        for unit in UNITS:
            self.age[unit] += self.rate * hours * (self.state[unit] == "running")
        self.moment = max(moment, self.moment)
        self.past.append((self.moment, dict(self.age)))

    def age_at(self, unit, moment):
        for (start, before), (end, after) in pairwise(self.past):
            if start <= moment < end:
                return before[unit] + (after[unit] - before[unit]) * (moment - start) / (
                    end - start
                )
        return 0

    def turn_all(self, old, new):
        self.state = {unit: new if was == old else was for unit, was in self.state.items()}

    def do(self, act, unit, number, since):
        if act == "start":
            self.state[unit] = "running"
        elif act == "stop" and self.state[unit] != "down":
            self.state[unit] = "stopped"
        elif act == "halt":
            self.turn_all("running", "waiting")
        elif act == "resume":
            self.turn_all("waiting", "running")
        elif act in ("fail", "excluded", "found"):
            self.state[unit] = "down"
            earlier = self.age_at(unit, since) if act == "found" else self.age[unit]
            self.rows.append([unit, act == "excluded", earlier, self.age[unit]])
        elif act == "turn" and self.rows:
            self.rows[number % len(self.rows)][1] ^= True
        elif act == "speed":
            self.rate = number
        elif act == "oven":
            self.oven[unit] = (self.age[unit], str(number))


def do(campaign, act, unit, number, since):
    if act in ("start", "resume"):
        controls.start_units(campaign, [unit] if act == "start" else [])
    elif act in ("stop", "halt"):
        controls.stop_units(campaign, [unit] if act == "stop" else [])
    elif act in ("fail", "excluded", "found"):
        fields = {"fail": {}, "excluded": {"excluded": "rig"}, "found": {"since": since}}[act]
        recording.log_for_each(campaign, recording.draft(None, unit=unit, **fields), None)
    elif act == "turn" and campaign.events:
        key, event = list(campaign.events.items())[number % len(campaign.events)]
        amending.exclude(campaign, key, event, None if event.excluded else "rig")
    elif act == "speed":
        change_settings(campaign, campaign.settings, {"rate": number}, "now")
    elif act == "oven":
        units.set_attributes(campaign, [unit], {"oven": number}, when="now")


def seen(campaign, now=None):
    source = of_campaign(campaign, now)
    return {each.unit: (each.state, each.age, each.failures) for each in board(source, 1).units}


def near(age):
    return approx(age, abs=0.01)


@settings(max_examples=60, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.lists(acts, min_size=5, max_size=16))
def test_a_shift_agrees_with_the_model(wall_clock, shift):  # noqa: F811
    def set_clock(moment):
        wall_clock.set(datetime.fromtimestamp(moment, timezone.utc).isoformat())

    model, true = Model(), BEGUN + 3600
    set_clock(BEGUN)
    with Campaign() as campaign:
        change_settings(campaign, campaign.settings, {"time_unit": "cycles", "rate": RATE})
        controls.start_units(campaign, UNITS)
        for wait, skew, act, unit, number in shift:
            true += wait + 1
            set_clock(true + skew)
            since = true - 600 * (number % 20 + 1)
            model.reach(model.moment if act == "turn" else true + skew)
            model.do(act, unit, number, since)
            do(campaign, act, unit, number, since)
        set_clock(end := true + 7200)
        model.reach(end)
        expected = {
            unit: (
                state.replace("waiting", "stopped"),
                near(model.age[unit]),
                sum(row[:2] == [unit, False] for row in model.rows),
            )
            for unit, state in model.state.items()
        }
        assert seen(campaign) == expected
        assert model.rows == [
            [
                e.unit,
                bool(e.excluded),
                near(e.time if e.time_from is None else e.time_from),
                near(e.time),
            ]
            for e in campaign.events.values()
        ]
        steps = of_campaign(campaign).steps("oven", 1)
        assert {unit: (near(own[-1][0]), own[-1][1]) for unit, own in steps.items()} == model.oven

        then = BEGUN + (true - BEGUN) // 2
        assert {unit: each[1] for unit, each in seen(campaign, then).items()} == {
            unit: near(model.age_at(unit, then)) for unit in UNITS
        }
        ages.undo(campaign), ages.redo(campaign)
        assert seen(campaign) == expected
