# Orca runs this file as it starts. It writes what Orca does to a pipe, one JSON object a line, and makes no sound.
import json
import os

import pyatspi
from gi.repository import GLib
from orca import braille, event_manager, input_event, orca_state, speech

PIPE = os.fdopen(3, "w", buffering=1)
MARKER = "marker "


def report(**fields):
    print(json.dumps(fields), file=PIPE)


class Synthesiser:
    """Takes the place of Speech Dispatcher. It leaves out the echo of each key, which would hide a silence."""

    def speak(self, text, *_, **__):
        report(said=text)

    speakCharacter = speak

    def sayAll(self, *_):
        """Orca reads a page out as it loads, which a user stops at once."""

    def __getattr__(self, _):
        return lambda *_, **__: None


def start_speech():
    speech._speechserver = Synthesiser()


def process_key(event, process=input_event.KeyboardEvent.process):
    result = process(event)
    if not event.isPressedKey() and not event.isModifierKey():
        report(released=event.event_string)
    return result


def is_busy():
    live_regions = getattr(orca_state.activeScript, "liveRegionManager", None)
    return not event_manager.getManager()._eventQueue.empty() or bool(live_regions and len(live_regions.msg_queue))


def report_marker(number):
    """Returns whether it has to be called again."""
    if is_busy():
        return True
    # Orca 43 can begin one event inside another, and so handle the start of a page's load after its end. It then
    # ignores every change of that page. Markers come only from pages that have loaded.
    if orca_state.activeScript:
        orca_state.activeScript._loadingDocumentContent = False
    report(marker=number)
    return False


def on_name_change(event):
    """Reports a marker from the page once Orca has dealt with everything that came before it."""
    name = str(event.any_data)
    if name.startswith(MARKER):
        GLib.timeout_add(20, report_marker, int(name[len(MARKER) :]))


speech.init = start_speech
braille.init = lambda *_, **__: False
input_event.KeyboardEvent.process = process_key
pyatspi.Registry.registerEventListener(on_name_change, "object:property-change:accessible-name")
