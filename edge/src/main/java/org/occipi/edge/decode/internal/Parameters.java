package org.occipi.edge.decode.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.occipi.hal.BadInputException;

/** Fills a record of tuned numbers with its defaults, or with what properties such as {@code PREFIX.name} say. */
public final class Parameters {
    /** A component's usual value. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.RECORD_COMPONENT)
    public @interface Default {
        double value();
    }

    private Parameters() {}

    /** Throws {@link BadInputException} for a property under the prefix that names no component or is no number. */
    public static <R extends Record> R of(Class<R> type, String prefix, Properties given) {
        RecordComponent[] parts = type.getRecordComponents();
        List<String> keys =
                Arrays.stream(parts).map(part -> prefix + part.getName()).toList();
        for (String key : given.stringPropertyNames()) {
            if (key.startsWith(prefix) && !keys.contains(key)) {
                throw new BadInputException("There is no parameter " + key + ". Use one of " + keys + ".");
            }
        }
        Object[] values = new Object[parts.length];
        Arrays.setAll(values, i -> value(parts[i], keys.get(i), given));
        try {
            Constructor<?> constructor = type.getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            return type.cast(constructor.newInstance(values));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object value(RecordComponent part, String key, Properties given) {
        String text =
                given.getProperty(key, "" + part.getAnnotation(Default.class).value());
        boolean whole = part.getType() == int.class;
        try {
            BigDecimal number = new BigDecimal(text);
            return whole ? (Object) number.intValueExact() : (Object) number.doubleValue();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new BadInputException(key + " must be a " + (whole ? "whole " : "") + "number, not '" + text + "'.");
        }
    }
}
