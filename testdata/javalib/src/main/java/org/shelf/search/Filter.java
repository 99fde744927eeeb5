package org.shelf.search;

/**
 * A condition that selects some items.
 *
 * @param <T> the type of the items
 */
@FunctionalInterface
public interface Filter<T> {
    /** Tells whether an item meets the condition. */
    boolean matches(T item);

    /** Combines two filters into one that needs both to match. */
    default Filter<T> and(Filter<? super T> other) {
        return item -> matches(item) && other.matches(item);
    }

    /** Returns the opposite of this filter. */
    default Filter<T> negate() {
        return item -> !matches(item);
    }
}
