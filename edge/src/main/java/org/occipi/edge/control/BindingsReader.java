package org.occipi.edge.control;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.occipi.edge.config.Section;
import org.occipi.edge.decode.Decision;
import org.occipi.hal.io.Json;

/** Reads {@code control.targets}, {@code control.menus} and {@code control.menu_keys}. */
final class BindingsReader {
    private static final int MAX_MENUS = 32;
    private static final int MAX_ITEMS = 32;

    private final Section control;
    private final List<Double> frequenciesHz;
    private final ActionReader actions;
    private final Section menuSection;
    private final Map<String, List<Action>> menus = new LinkedHashMap<>();
    private final Set<String> beingRead = new HashSet<>();
    private final Bindings.MenuKeys keys;

    BindingsReader(Section control, List<Double> frequenciesHz, ActionReader actions) {
        this.control = control;
        this.frequenciesHz = frequenciesHz;
        this.actions = actions;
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
        if ((actions.confirm() || !menus.isEmpty()) && stops < targets.size() && frequenciesHz.size() - stops < 2) {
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

    /** The switches that some entry gives a level or a step. */
    static Set<String> levelled(Section control) {
        Section targets = control.section("targets");
        Section menus = control.section("menus");
        return Stream.concat(
                        targets.keys().stream().map(targets::section),
                        menus.keys().stream().flatMap(menu -> menus.sections(menu).stream()))
                .filter(entry -> entry.has("level") || entry.has("step"))
                .flatMap(entry -> entry.optionalText("switch").stream())
                .collect(Collectors.toSet());
    }

    private Action action(Section entry) {
        return actions.read(entry, this::open);
    }

    private String open(Section entry) {
        String name = ActionReader.known(entry, "menu", menuSection.keys(), "control.menus");
        if (!beingRead.add(name)) {
            throw entry.error("menu", "leads back into the menu '" + name + "'. Remove it: 'back' returns there.");
        }
        if (!menus.containsKey(name)) {
            menus.put(name, items(name));
        }
        beingRead.remove(name);
        return name;
    }

    private List<Action> items(String menu) {
        List<Section> entries = menuSection.sections(menu);
        if (entries.isEmpty() || entries.size() > MAX_ITEMS) {
            throw menuSection.error(
                    menu, "must list 1 to " + MAX_ITEMS + " items, each a line such as '- {switch: lamp}'.");
        }
        return entries.stream().map(this::action).toList();
    }
}
