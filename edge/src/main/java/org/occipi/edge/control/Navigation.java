package org.occipi.edge.control;

import java.util.List;
import org.occipi.edge.control.Layout.Place;
import org.occipi.edge.control.State.Idle;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;

/** An action that moves about the menus. */
sealed interface Navigation extends Action {
    @Override
    default Policy.Kind kind() {
        return Policy.Kind.HARMLESS;
    }

    @Override
    default Effect.Kind effect() {
        return Effect.Kind.MENU_MOVED;
    }

    record Open(@Override Message name, String menu) implements Navigation {
        @Override
        public State after(List<Place> menus) {
            return new Idle(Layout.push(menus, Place.top(this)));
        }
    }

    record Back() implements Navigation {
        @Override
        public Message name() {
            return Phrase.BACK.with();
        }

        @Override
        public State after(List<Place> menus) {
            return new Idle(Layout.pop(menus));
        }
    }

    /** Steps to the next of {@code count} items, round and round. */
    record Next(int count, @Override int maxRepeats) implements Navigation {
        @Override
        public Message name() {
            return Phrase.NEXT.with();
        }

        @Override
        public State after(List<Place> menus) {
            Place place = Layout.last(menus);
            return new Idle(Layout.push(Layout.pop(menus), place.at((place.first() + 1) % count)));
        }
    }

    /** Keeps some of a menu's items, from the one at {@code first} on. */
    record Narrow(List<Action> items, int first) implements Navigation {
        @Override
        public Message name() {
            return Message.join(Phrase.COMMA, items.stream().map(Action::name).toList());
        }

        @Override
        public State after(List<Place> menus) {
            return new Idle(Layout.push(menus, Layout.last(menus).narrowed(first, items.size())));
        }
    }
}
