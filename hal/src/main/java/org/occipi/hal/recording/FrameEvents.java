package org.occipi.hal.recording;

import java.util.ArrayList;
import java.util.List;

/** Events that a file places by frame. They get their times once all gaps are known. */
final class FrameEvents {
    private final EventList byFrame;

    FrameEvents(Input input) {
        byFrame = new EventList(input);
    }

    /** An event of one frame is an instant. */
    void add(long frame, long frames, String label) {
        byFrame.add((double) frame, (double) frames, label);
    }

    List<Event> timed(GapList gaps, double rateHz) {
        List<Event> events = new ArrayList<>();
        for (Event event : byFrame.sorted()) {
            long frame = (long) event.timeS();
            long frames = (long) event.durationS();
            long spanned = frames > 1 ? frames + gaps.lostBefore(frame + frames - 1) - gaps.lostBefore(frame) : 0;
            events.add(new Event(gaps.timeS(frame, rateHz), (double) spanned / rateHz, event.label()));
        }
        return events;
    }
}
