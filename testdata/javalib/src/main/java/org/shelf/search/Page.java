package org.shelf.search;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One page of the results of a search.
 *
 * @param <T> the type of the results
 */
public final class Page<T> implements Iterable<T> {
    private final List<T> items;
    private final int total;

    Page(List<T> items, int total) {
        this.items = List.copyOf(items);
        this.total = total;
    }

    /** Counts the results on all pages together. */
    public int getTotal() {
        return total;
    }

    /**
     * Converts each result on this page.
     *
     * @param <R> the type of the converted results
     * @param converter is applied to each result
     */
    public <R> Page<R> map(Function<? super T, ? extends R> converter) {
        return new Page<>(items.stream().map(converter).collect(Collectors.toList()), total);
    }

    /** Iterates over the results on this page. */
    @Override
    public Iterator<T> iterator() {
        return items.iterator();
    }
}
