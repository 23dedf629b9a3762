package org.occipi.edge.control;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.Spelling;
import org.occipi.edge.exoskeleton.ExoskeletonConfig;
import org.occipi.edge.exoskeleton.ExoskeletonReceiver;
import org.occipi.edge.mqtt.Topics;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;

/**
 * Reads the entry of one target or menu item.
 *
 * @param isReserved whether a topic belongs to this box or another
 */
record ActionReader(List<SwitchConfig> switches, boolean confirm, Predicate<String> isReserved) {
    private static final List<String> KINDS =
            List.of("switch", "exoskeleton", "menu", "event", "sleep", "call", "pause", "say", "publish");
    private static final List<String> CHANGES = List.of("set", "level", "step");
    private static final int MAX_LABEL = 80;
    private static final int MAX_WORDS = 200;
    private static final int MAX_PAYLOAD = 1024;
    private static final double MAX_PAUSE_MINUTES = 720;

    /** {@code menuOf} reads the menu that an entry opens, and returns its name. */
    Action read(Section entry, Function<Section, String> menuOf) {
        entry.allow(
                "switch",
                "set",
                "level",
                "step",
                "exoskeleton",
                "menu",
                "event",
                "sleep",
                "call",
                "pause",
                "say",
                "publish",
                "repeat",
                "label");
        List<String> kinds = KINDS.stream().filter(entry::has).toList();
        if (kinds.size() != 1) {
            throw entry.error(
                    kinds.isEmpty() ? "switch" : kinds.get(1),
                    (kinds.isEmpty() ? "is missing" : "is one action too many") + ". Give exactly one of: "
                            + String.join(", ", KINDS) + ".");
        }
        List<String> changes = CHANGES.stream().filter(entry::has).toList();
        if (!changes.isEmpty() && !entry.has("switch")) {
            throw entry.error(changes.get(0), "goes only with 'switch'. Remove it.");
        } else if (changes.size() > 1) {
            throw entry.error(changes.get(1), "does not go with '" + changes.get(0) + "'. Remove one of the two.");
        } else if (entry.has("repeat") && !entry.has("step") && !entry.has("publish")) {
            throw entry.error("repeat", "goes only with 'step' or 'publish'. Remove it.");
        }
        return switch (kinds.get(0)) {
            case "switch" -> switching(entry);
            case "exoskeleton" -> motion(entry);
            case "menu" -> new Navigation.Open(name(entry, entry.text("menu")), menuOf.apply(entry));
            case "event" ->
                new DeviceAction.Announce(
                        name(entry, line(entry, "event", MAX_LABEL)), line(entry, "event", MAX_LABEL));
            case "call" -> calling(entry);
            case "pause" -> pausing(entry);
            case "say" -> new Action.Say(name(entry, line(entry, "say", MAX_WORDS)), line(entry, "say", MAX_WORDS));
            case "publish" -> publishing(entry);
            default -> sleeping(entry);
        };
    }

    private Action switching(Section entry) {
        List<String> names = switches.stream().map(SwitchConfig::name).toList();
        String device = known(entry, "switch", names, "switches");
        SwitchConfig config = switches.get(names.indexOf(device));
        if (!entry.has("level") && !entry.has("step")) {
            Optional<Boolean> on = entry.has("set") ? Optional.of(entry.flag("set", false)) : Optional.empty();
            return new DeviceAction.Switch(
                    name(entry, device), device, on, config.protocol().isBlind());
        }
        if (!config.protocol().takesLevel()) {
            throw entry.error(
                    entry.has("level") ? "level" : "step",
                    "needs a dimmer or a blind, which '" + device
                            + "' is not. Give it 'device: dimmer' or 'device: blind'.");
        }
        if (entry.has("level")) {
            int percent = entry.integer("level", 0, 0, 100);
            return new DeviceAction.Level(name(entry, Phrase.LEVEL.with(device, percent)), device, percent);
        }
        int percent = entry.integer("step", 0, -100, 100);
        if (percent == 0) {
            throw entry.error("step", "must be the per cent to go up, such as 10, or down, such as -10.");
        }
        Message words = (percent > 0 ? Phrase.UP : Phrase.DOWN).with(device);
        return new DeviceAction.Step(name(entry, words), device, percent, repeats(entry));
    }

    private Action publishing(Section entry) {
        Section message = entry.section("publish").allow("topic", "payload");
        String topic = Topics.read(message, "topic");
        if (isReserved.test(topic)) {
            throw message.error(
                    "topic", "belongs to an Occipi box, the broker or Home Assistant. Give a device's own topic.");
        }
        String payload = message.text("payload");
        if (payload.length() > MAX_PAYLOAD) {
            throw message.error("payload", "is longer than " + MAX_PAYLOAD + " characters. Shorten it.");
        }
        boolean isWord = !payload.isBlank() && payload.length() <= MAX_LABEL && payload.matches("[^{\\p{Cntrl}]*");
        return new DeviceAction.Publish(name(entry, isWord ? payload : topic), topic, payload, repeats(entry));
    }

    private static Action motion(Section entry) {
        String motion = ExoskeletonConfig.readMotion(entry, "exoskeleton");
        return motion.equals(ExoskeletonReceiver.STOP)
                ? new Action.Stop(name(entry, Phrase.STOP.with()))
                : new DeviceAction.Move(name(entry, motion), motion);
    }

    private static Action calling(Section entry) {
        if (!entry.flag("call", false)) {
            throw entry.error("call", "must be true. To have no call here, remove the entry.");
        }
        return new Action.Call(name(entry, Phrase.CALL.with()));
    }

    private static Action pausing(Section entry) {
        double minutes = entry.number("pause", 0, 0.05, MAX_PAUSE_MINUTES);
        return new Action.Pause(name(entry, Phrase.PAUSE.with(minutes)), minutes);
    }

    private Action sleeping(Section entry) {
        if (!entry.flag("sleep", false) || !confirm) {
            throw entry.error(
                    "sleep", "must be true, and needs 'control.confirm: true': without it the box never sleeps.");
        }
        return new Action.Sleep(name(entry, Phrase.SLEEP.with()));
    }

    static String known(Section entry, String key, List<String> names, String where) {
        String name = entry.text(key);
        if (!names.contains(name)) {
            throw entry.error(
                    key,
                    "names '" + name + "', which is not under '" + where + "'. "
                            + (names.isEmpty()
                                    ? "Add it there."
                                    : "Did you mean '" + Spelling.nearest(name, names) + "'?"));
        }
        return name;
    }

    private static int repeats(Section entry) {
        return entry.flag("repeat", false) ? Policy.MAX_REPEATS : 0;
    }

    private static Message name(Section entry, String otherwise) {
        return name(entry, Message.text(otherwise));
    }

    private static Message name(Section entry, Message otherwise) {
        return entry.has("label") ? Message.text(line(entry, "label", MAX_LABEL)) : otherwise;
    }

    private static String line(Section entry, String key, int maxLength) {
        String text = entry.text(key).strip();
        if (text.isEmpty() || text.length() > maxLength || text.chars().anyMatch(Character::isISOControl)) {
            throw entry.error(key, "must be one line of 1 to " + maxLength + " characters.");
        }
        return text;
    }
}
