package org.occipi.edge.control;

import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.voice.internal.Language;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;
import org.occipi.edge.voice.internal.Voice;

/** Tells the person what is going on: by the LEDs, the buzzer, the voice, {@code say} and the screen. */
final class Feedback implements AutoCloseable {
    static final int SELECTED = 1;
    static final int DONE = 2;
    static final int AWAKE = 3;
    private static final int FAILED = 5;

    /** Long enough for a carer who was called to come and read it. */
    private static final long WORDS_STAY_NS = 1_800_000_000_000L;

    /** Long enough for someone who has closed their eyes after asking. */
    private static final long FAILURE_STAYS_NS = 300_000_000_000L;

    private final StimulusService stimulus;
    private final Bus bus;
    private final String topic;
    private final LongSupplier clockNs;
    private final Voice voice = new Voice(Voice.ESPEAK);
    private Language language = Language.EN;
    private boolean speaks;
    private @Nullable Message message;
    private String prompt = "";
    private long seq;
    private long toldNs;
    private String words = "";
    private long wordsNs;
    private @Nullable Message failed;
    private long failedNs;

    Feedback(StimulusService stimulus, Bus bus, String prefix, LongSupplier clockNs) {
        this.stimulus = stimulus;
        this.bus = bus;
        this.clockNs = clockNs;
        topic = prefix + "/say";
    }

    void configure(Language chosen, boolean withVoice) {
        language = chosen;
        speaks = withVoice;
    }

    /** The line last said. */
    String prompt() {
        return prompt;
    }

    /** Grows with every line. */
    long seq() {
        return seq;
    }

    Optional<Map<String, Object>> json(Language in) {
        return Optional.ofNullable(message).map(last -> {
            Map<String, Object> json = last.json(in);
            json.put("seq", seq);
            json.put("age_s", (clockNs.getAsLong() - toldNs) / 1_000_000_000L);
            json.put("reads_labels", last.phrase() == Phrase.BEHIND || last.phrase() == Phrase.BOTH);
            return json;
        });
    }

    /** The last action's failure, which stays on the screen through later lines until something works. */
    Optional<Message> failure() {
        return Optional.ofNullable(failed).filter(any -> clockNs.getAsLong() - failedNs < FAILURE_STAYS_NS);
    }

    /** The person's own last words, while they stay on the screen. */
    Optional<String> words() {
        return Optional.of(words).filter(text -> !text.isEmpty() && clockNs.getAsLong() - wordsNs < WORDS_STAY_NS);
    }

    Optional<String> voiceProblem() {
        return voice.problem().filter(problem -> speaks);
    }

    /** Blinks and beeps, if a look at {@code light} is the cause; that may be {@link Decision#NONE}. */
    void signal(int light, int times) {
        failed = times == DONE ? null : failed;
        if (light != Decision.NONE) {
            stimulus.acknowledge(light, times);
            stimulus.beep(times);
        }
    }

    /** Without a beep, because false selections come all night. */
    void blink(int light) {
        stimulus.acknowledge(light, SELECTED);
    }

    void fail(Message failure) {
        failed = failure;
        failedNs = clockNs.getAsLong();
        stimulus.beep(FAILED);
        tell(failure);
    }

    void sayWords(String text) {
        words = text;
        wordsNs = clockNs.getAsLong();
        tell(Phrase.DONE.with(text));
    }

    void tell(Message line) {
        failed = line.phrase() == Phrase.ARMED ? null : failed;
        message = line;
        prompt = line.in(language);
        seq++;
        toldNs = clockNs.getAsLong();
        speak(line);
    }

    /** Leaves the screen alone, for a line that it shows and speaks by itself. */
    void speak(Message line) {
        String text = line.in(language);
        bus.publish(topic, text, Bus.Delivery.AT_MOST_ONCE);
        if (speaks) {
            voice.say(text, language);
        }
    }

    @Override
    public void close() {
        voice.close();
    }
}
