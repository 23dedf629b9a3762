package org.occipi.edge.control;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.Spelling;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.exoskeleton.ExoskeletonConfig;
import org.occipi.edge.exoskeleton.ExoskeletonReceiver;
import org.occipi.hal.io.Json;

/** Reads {@code control.targets}, {@code control.menus} and {@code control.menu_keys}. */
final class BindingsReader {
    private static final List<String> KINDS = List.of("switch", "exoskeleton", "menu", "event", "sleep");
    private static final int MAX_MENUS = 32;
    private static final int MAX_ITEMS = 32;
    private static final int MAX_LABEL = 80;

    private final Section control;
    private final List<Double> frequenciesHz;
    private final List<String> switches;
    private final boolean confirm;
    private final Section menuSection;
    private final Map<String, List<Action>> menus = new LinkedHashMap<>();
    private final Set<String> beingRead = new HashSet<>();
    private final Bindings.MenuKeys keys;

    BindingsReader(Section control, List<Double> frequenciesHz, List<String> switches, boolean confirm) {
        this.control = control;
        this.frequenciesHz = frequenciesHz;
        this.switches = switches;
        this.confirm = confirm;
        menuSection = control.section("menus");
        keys = menuKeys(control.section("menu_keys").allow("next", "choose", "back"));
    }

    Bindings read() {
        if (menuSection.keys().size() > MAX_MENUS) {
            throw control.error("menus", "holds more than " + MAX_MENUS + " menus. Remove some.");
        }
        Section section = control.section("targets");
        Map<Integer, Action> targets = new TreeMap<>();
        for (String key : section.keys()) {
            if (targets.put(target(section, key, section.keyAsNumber(key, 0, 1000)), action(section.section(key)))
                    != null) {
                throw section.error(key, "names a target that already has an action. Remove one of the two.");
            }
        }
        for (String name : menuSection.keys()) {
            if (!menus.containsKey(name)) {
                throw menuSection.error(
                        name, "cannot be reached. Give a target or a menu the entry {menu: " + name + "}.");
            }
        }
        long stops =
                targets.values().stream().filter(Action.Stop.class::isInstance).count();
        if ((confirm || !menus.isEmpty()) && stops < targets.size() && frequenciesHz.size() - stops < 2) {
            throw control.error(
                    "targets",
                    "leaves no target to confirm with or to work a menu, since a stop light only stops. Remove the"
                            + " stop: looking away stops a motion anyway.");
        }
        return new Bindings(targets, menus, keys);
    }

    /** The index of a frequency that the key gives. */
    int target(Section section, String key, double hertz) {
        List<Number> names = frequenciesHz.stream().map(Json::hertz).toList();
        int target = names.indexOf(Json.hertz(hertz));
        if (target < 0) {
            throw section.error(
                    key, "names " + Json.hertz(hertz) + ", which is not one of stimulus.frequencies " + names + ".");
        }
        return target;
    }

    private Bindings.MenuKeys menuKeys(Section section) {
        if (section.keys().isEmpty()) {
            return new Bindings.MenuKeys(0, 1, frequenciesHz.size() > 2 ? 2 : Decision.NONE);
        }
        int next = menuKey(section, "next");
        int choose = menuKey(section, "choose");
        int back = section.has("back") ? menuKey(section, "back") : Decision.NONE;
        if (next == choose || back == next || back == choose) {
            throw control.error("menu_keys", "gives one target two jobs. Use a different frequency for each.");
        }
        return new Bindings.MenuKeys(next, choose, back);
    }

    private int menuKey(Section section, String key) {
        if (!section.has(key)) {
            throw section.error(key, "is missing. Give the frequency of the target that does this in a menu.");
        }
        return target(section, key, section.number(key, 0, 0, 1000));
    }

    private Action action(Section entry) {
        entry.allow("switch", "set", "exoskeleton", "menu", "event", "sleep", "label");
        List<String> kinds = KINDS.stream().filter(entry::has).toList();
        if (kinds.size() != 1) {
            throw entry.error(
                    kinds.isEmpty() ? "switch" : kinds.get(1),
                    (kinds.isEmpty() ? "is missing" : "is one action too many") + ". Give exactly one of: "
                            + String.join(", ", KINDS) + ".");
        }
        String kind = kinds.get(0);
        if (entry.has("set") && !kind.equals("switch")) {
            throw entry.error("set", "goes only with 'switch'. Remove it.");
        }
        return switch (kind) {
            case "switch" -> switching(entry);
            case "exoskeleton" -> motion(entry);
            case "menu" -> opening(entry);
            case "event" -> new Action.Announce(label(entry, words(entry, "event")), words(entry, "event"));
            default -> sleeping(entry);
        };
    }

    private Action switching(Section entry) {
        String name = known(entry, "switch", switches, "switches");
        Optional<Boolean> on = entry.has("set") ? Optional.of(entry.flag("set", false)) : Optional.empty();
        return new Action.Switch(label(entry, name), name, on);
    }

    private static Action motion(Section entry) {
        String motion = ExoskeletonConfig.readMotion(entry, "exoskeleton");
        String label = label(entry, motion);
        return motion.equals(ExoskeletonReceiver.STOP) ? new Action.Stop(label) : new Action.Move(label, motion);
    }

    private Action sleeping(Section entry) {
        if (!entry.flag("sleep", false) || !confirm) {
            throw entry.error(
                    "sleep", "must be true, and needs 'control.confirm: true': without it the box never sleeps.");
        }
        return new Action.Sleep(label(entry, "sleep"));
    }

    private Action opening(Section entry) {
        String name = known(entry, "menu", menuSection.keys(), "control.menus");
        if (!beingRead.add(name)) {
            throw entry.error("menu", "leads back into the menu '" + name + "'. Remove it: 'back' returns there.");
        }
        if (!menus.containsKey(name)) {
            menus.put(name, items(name));
        }
        beingRead.remove(name);
        return new Action.Open(label(entry, name), name);
    }

    private List<Action> items(String menu) {
        List<Section> entries = menuSection.sections(menu);
        if (entries.isEmpty() || entries.size() > MAX_ITEMS) {
            throw menuSection.error(
                    menu, "must list 1 to " + MAX_ITEMS + " items, each a line such as '- {switch: lamp}'.");
        }
        return entries.stream().map(this::action).toList();
    }

    private static String known(Section entry, String key, List<String> names, String where) {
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

    private static String label(Section entry, String otherwise) {
        return entry.has("label") ? words(entry, "label") : otherwise;
    }

    private static String words(Section entry, String key) {
        String text = entry.text(key).strip();
        if (text.isEmpty() || text.length() > MAX_LABEL || text.chars().anyMatch(Character::isISOControl)) {
            throw entry.error(key, "must be one line of 1 to " + MAX_LABEL + " characters.");
        }
        return text;
    }
}
