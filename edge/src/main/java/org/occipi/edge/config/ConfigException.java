package org.occipi.edge.config;

/** A configuration that cannot be used. The message names the place, the cause and the remedy. */
public final class ConfigException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String key;

    public ConfigException(String message) {
        this("", message);
    }

    ConfigException(String key, String message) {
        super(message);
        this.key = key;
    }

    public ConfigException(String message, Throwable cause) {
        super(message, cause);
        key = "";
    }

    /** The key whose value is at fault, such as {@code mqtt.url}; empty if the fault lies in the file's form. */
    public String key() {
        return key;
    }
}
