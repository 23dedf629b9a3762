package org.occipi.edge.voice.internal;

import java.util.List;

/** All that the person can hear or read. Its words are in each language's bundle, under its name in lower case. */
public enum Phrase {
    // What the box says as things happen
    AWAKE,
    ASLEEP,
    ROUSED,
    CANCELLED,
    MENU_CLOSED,
    TEXT,
    DONE(Severity.SUCCESS),
    PRACTISED,
    QUESTION(Severity.QUESTION),
    PAUSE_QUESTION(Severity.QUESTION),
    PAUSED,
    PAUSE_OVER,
    LOOK_BACK(Severity.QUESTION),
    MORE(Severity.SUCCESS),
    ARMED,
    ARMED_WITHOUT_ARM(Severity.WARNING),
    DISARMED(Severity.WARNING),

    // Failures
    NOT_SENT(Severity.WARNING),
    NOT_CALLED(Severity.WARNING),
    OUT_OF_REACH,
    EEG_LATE,
    NO_ANSWER(Severity.WARNING),
    NEVER_ANSWERS(Severity.WARNING),
    NOT_ARMED(Severity.WARNING),
    NO_ARM(Severity.WARNING),
    NOTHING_MOVES(Severity.WARNING),

    // The call
    CALLING,
    BELL_RINGS,
    BELL_SILENT(Severity.WARNING),
    BELL_UNKNOWN,
    COMING(Severity.SUCCESS),
    UNHEARD(Severity.WARNING),
    HEARD_AGAIN(Severity.SUCCESS),

    // What stays on the screen for as long as it holds
    CANNOT_CALL(Severity.WARNING),
    CAP_OFF(Severity.WARNING),
    LIGHTS_OFF(Severity.WARNING),
    NO_BROKER(Severity.WARNING),
    PRACTICE,
    PRACTICE_NO_CALL,
    PRACTICE_OVER,

    // The names of actions
    ON,
    OFF,
    OPEN,
    CLOSE,
    LEVEL,
    UP,
    DOWN,
    CALL,
    PAUSE,
    STOP,
    SLEEP,
    WAKE,
    ROUSE,
    NEXT,
    BACK,
    CHOOSE,
    CONFIRM,
    CANCEL,
    ENOUGH,

    // What the box waits for
    LIGHT,
    OTHER_LIGHT,
    BEHIND,
    COMMA,
    THEN,
    BOTH,
    TO_ROUSE,
    TO_ASK_ASLEEP,
    TO_WAKE,
    TO_CHOOSE,
    TO_CONFIRM,
    TO_MOVE,
    TO_REPEAT,
    TO_STOP,
    TO_STEP,
    TO_NARROW,
    TO_LOOK_AWAY,
    WHILE_PAUSED,
    WHILE_DARK(Severity.WARNING),
    WHILE_BUSY,
    WHILE_NO_ARM(Severity.WARNING),

    // The screen's own words
    SCREEN_SEIZURES,
    SCREEN_CAUTION,
    SCREEN_KEY_STOPS,
    SCREEN_CLICK_STOPS,
    SCREEN_START,
    SCREEN_CALIBRATE,
    SCREEN_STATUS_PAGE,
    SCREEN_MUTE,
    SCREEN_NO_VOICE,
    SCREEN_LOOK_HERE,
    SCREEN_LOOK_AWAY,
    SCREEN_LOST,
    SCREEN_STOPPED,
    SCREEN_LOCKED,
    SCREEN_NOT_CALIBRATING,

    // Why the screen is dark, or works badly
    FRAMES,
    MEASURING,
    TOO_SLOW(Severity.WARNING),
    LOWER_FREQUENCIES,
    RESET_FREQUENCIES,
    DROPS_FRAMES(Severity.WARNING),
    SWITCH_LIGHTS_ON,
    NOT_ACKNOWLEDGED(Severity.WARNING),
    LIGHT_BROKEN(Severity.WARNING),
    NO_EEG(Severity.WARNING),
    PROBLEM(Severity.WARNING),

    // Calibration
    CUE_READY,
    CUE_LOOK,
    CUE_COUNT,
    CUE_REST,
    CUE_STEP,
    CUE_WAIT,
    CALIBRATED_WELL(Severity.SUCCESS),
    CALIBRATED_FAIRLY(Severity.SUCCESS),
    CALIBRATION_KEPT,
    CALIBRATION_FAILED(Severity.WARNING),
    CALIBRATION_CANCELLED;

    /** How a screen must show it. */
    public enum Severity {
        INFO,
        QUESTION,
        SUCCESS,
        WARNING
    }

    private final Severity severity;

    Phrase() {
        this(Severity.INFO);
    }

    Phrase(Severity severity) {
        this.severity = severity;
    }

    public Severity severity() {
        return severity;
    }

    /** Each argument is a number, another message, or text that stays as it is. */
    public Message with(Object... arguments) {
        return new Message(this, List.of(arguments));
    }
}
