package org.occipi.hal.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts a failed file operation into words that name the remedy. */
public final class FileProblems {
    private FileProblems() {}

    public static String explain(IOException problem) {
        if (problem instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist. Check the path.";
        }
        if (problem instanceof AccessDeniedException denied) {
            return "No permission for " + denied.getFile() + ". Check its owner and mode with 'ls -l'.";
        }
        if (problem instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + " is in the way. Move it, or choose another path.";
        }
        String message = String.valueOf(problem.getMessage());
        if (message.contains("No space left") || message.contains("quota exceeded")) {
            return "The disk is full. Free some space and try again.";
        }
        return problem instanceof FileSystemException ? message + ". Check the path." : message;
    }
}
