package org.occipi.tools.setup;

import static org.occipi.edge.config.internal.YamlDocument.asMap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.hal.io.Json;

/** Which light works which switch. What someone has arranged by hand, such as a motion or a menu, stays. */
final class LightAssignment {
    private static final String MENU = "switches";

    private final List<String> lights;
    private final Map<String, Object> targets = new LinkedHashMap<>();
    private final Map<String, List<Object>> menus = new LinkedHashMap<>();

    LightAssignment(SetupContext box) {
        lights = box.config().stimulus().frequenciesHz().stream()
                .map(hertz -> Json.hertz(hertz).toString())
                .toList();
        box.settings
                .map("control.targets")
                .forEach((key, action) -> targets.put(
                        Json.hertz(box.settings
                                        .root()
                                        .section("control")
                                        .section("targets")
                                        .keyAsNumber(key, 0, 1000))
                                .toString(),
                        action));
        box.settings.map("control.menus").forEach((name, items) -> menus.put(name, new ArrayList<>((List<?>) items)));
    }

    YamlDocument writeTo(YamlDocument settings) {
        return settings.withEntries("control.targets", targets)
                .withEntries("control.menus", new LinkedHashMap<>(menus));
    }

    /** A line for each light that does something. */
    List<String> describe() {
        return lights.stream()
                .filter(targets::containsKey)
                .map(light -> "  " + name(light) + ": " + describe(targets.get(light)))
                .toList();
    }

    boolean hasCall() {
        return actions().anyMatch(action -> asMap(action).containsKey("call"));
    }

    boolean works(String name) {
        return actions().anyMatch(action -> switchOf(action).equals(Optional.of(name)));
    }

    /** Gives the call a light, if need be by moving switches into a menu. False if there is no room for it at all. */
    boolean addCall(Terminal terminal) {
        Map<String, Object> call = Map.of("call", true);
        List<String> movable = lights.stream()
                .filter(light -> switchOf(targets.get(light)).isPresent())
                .toList();
        int toMove = menus.isEmpty() ? 2 : 1;
        if (freeLights().isEmpty() && movable.size() >= toMove) {
            List<Object> moved = new ArrayList<>();
            movable.subList(0, toMove).forEach(light -> moved.add(0, targets.remove(light)));
            addToMenu(moved, freeLights());
            terminal.say("To free a light, this goes into a menu: "
                    + String.join(", ", moved.stream().map(this::label).toList()) + ".");
        }
        List<String> free = freeLights();
        if (free.isEmpty()) {
            return addToMenu(List.of(call), free);
        }
        targets.put(askLight("the call", free, free.get(free.size() - 1), terminal), call);
        return true;
    }

    /**
     * Drops every other switch, and asks where these go. Returns those for which there is no room.
     *
     * @param menuItems further actions, which get no light of their own
     */
    List<String> assign(List<String> switches, List<Object> menuItems, Terminal terminal) {
        remove(action ->
                switchOf(action).filter(name -> !switches.contains(name)).isPresent());
        Map<String, Object> formerTargets = new LinkedHashMap<>(targets);
        Map<String, Object> loose = detach(switches);
        List<String> free = new ArrayList<>(freeLights());
        int keptForMenu = (loose.size() > free.size() || !menuItems.isEmpty()) && menus.isEmpty() ? 1 : 0;
        if (loose.size() > free.size()) {
            terminal.say("There are more switches than free lights, so the later ones go into a menu.");
        }
        for (String name : List.copyOf(loose.keySet())) {
            if (free.size() > keptForMenu) {
                Object action = loose.remove(name);
                int former = free.stream().map(formerTargets::get).toList().indexOf(action);
                // The last light by default: the usual ones end at 21 Hz, furthest from the brain's own alpha rhythm.
                String light = askLight(name, free, free.get(former >= 0 ? former : free.size() - 1), terminal);
                free.remove(light);
                targets.put(light, action);
            }
        }
        List<Object> rest =
                Stream.concat(loose.values().stream(), menuItems.stream()).toList();
        return rest.isEmpty() || addToMenu(rest, free) ? List.of() : List.copyOf(loose.keySet());
    }

    private List<String> freeLights() {
        return lights.stream().filter(light -> !targets.containsKey(light)).toList();
    }

    private Stream<Object> actions() {
        return Stream.concat(targets.values().stream(), menus.values().stream().flatMap(List::stream));
    }

    /** By the light's own number, which a numbered list of the free ones would contradict. */
    private String askLight(String name, List<String> free, String otherwise, Terminal terminal) {
        while (free.size() > 1) {
            terminal.say(
                    "Free: " + String.join(", ", free.stream().map(this::name).toList()) + ".");
            String answer = terminal.text("Which light works " + name + "?", number(otherwise))
                    .replaceAll("(?i)light|hz|\\s", "");
            Optional<String> light = free.stream()
                    .filter(candidate -> number(candidate).equals(answer))
                    .findFirst()
                    .or(() -> Optional.of(answer).filter(free::contains));
            if (light.isPresent()) {
                return light.get();
            }
        }
        return otherwise;
    }

    private String number(String light) {
        return String.valueOf(lights.indexOf(light) + 1);
    }

    /** Takes out those that are where set-up would have put them, with their labels, and adds those that are nowhere. */
    private Map<String, Object> detach(List<String> switches) {
        Map<String, Object> loose = new LinkedHashMap<>();
        for (String name : switches) {
            Predicate<Object> works = action ->
                    switchOf(action).equals(Optional.of(name)) && !asMap(action).containsKey("step");
            List<Object> uses = actions().filter(works).toList();
            if (!works(name)) {
                loose.put(name, Map.of("switch", name));
            } else if (uses.size() == 1
                    && Stream.concat(targets.values().stream(), menus.getOrDefault(MENU, List.of()).stream())
                            .anyMatch(works)) {
                loose.put(name, uses.get(0));
                remove(works);
            }
        }
        return loose;
    }

    private boolean addToMenu(Collection<Object> actions, List<String> free) {
        if (menus.isEmpty() && !free.isEmpty()) {
            targets.put(free.get(0), Map.of("menu", MENU));
            menus.put(MENU, new ArrayList<>());
        }
        Optional<List<Object>> menu = Optional.ofNullable(menus.get(MENU))
                .or(() -> menus.values().stream().findFirst());
        menu.ifPresent(items -> items.addAll(actions));
        return menu.isPresent();
    }

    /** A menu that is left empty goes too, with whatever opens it. */
    private void remove(Predicate<Object> unwanted) {
        targets.values().removeIf(unwanted);
        menus.values().forEach(items -> items.removeIf(unwanted));
        for (String name : List.copyOf(menus.keySet())) {
            if (menus.remove(name, List.of())) {
                remove(action -> name.equals(asMap(action).get("menu")));
            }
        }
    }

    private static Optional<String> switchOf(@Nullable Object action) {
        return Optional.ofNullable(asMap(action).get("switch")).map(Object::toString);
    }

    private String name(String light) {
        return "light " + number(light) + " (" + light + " Hz)";
    }

    private String describe(@Nullable Object action) {
        Map<String, Object> keys = asMap(action);
        if (keys.get("menu") instanceof String menu) {
            return "a menu with "
                    + String.join(
                            ", ",
                            menus.getOrDefault(menu, List.of()).stream()
                                    .map(this::label)
                                    .toList());
        }
        return label(keys);
    }

    private String label(Object action) {
        Map<String, Object> keys = asMap(action);
        if (keys.containsKey("label")) {
            return String.valueOf(keys.get("label"));
        } else if (keys.containsKey("call")) {
            return "call for help";
        } else if (keys.containsKey("step")) {
            return keys.get("switch") + (String.valueOf(keys.get("step")).startsWith("-") ? " down" : " up");
        } else if (keys.containsKey("level")) {
            return keys.get("switch") + " " + keys.get("level") + " %";
        } else if (keys.containsKey("publish")) {
            return String.valueOf(asMap(keys.get("publish")).get("payload"));
        }
        return Stream.of("switch", "exoskeleton", "event", "menu", "say")
                .filter(keys::containsKey)
                .map(key -> String.valueOf(keys.get(key)))
                .findFirst()
                .orElse(keys.containsKey("pause") ? "pause" : "sleep");
    }
}
