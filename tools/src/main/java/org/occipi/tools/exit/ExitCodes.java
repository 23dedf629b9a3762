package org.occipi.tools.exit;

/** The exit codes of every command, numbered as in sysexits.h but for wrong usage. */
public final class ExitCodes {
    public static final int USAGE = 2;
    public static final int BAD_INPUT = 65;
    public static final int UNAVAILABLE = 69;
    public static final int INTERNAL_ERROR = 70;
    public static final int IO = 74;
    public static final int BAD_CONFIGURATION = 78;

    private ExitCodes() {}
}
