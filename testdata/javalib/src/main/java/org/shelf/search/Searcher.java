package org.shelf.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.shelf.Book;
import org.shelf.Catalog;

/**
 * Searches a catalog for the books that match a filter.
 *
 * <pre>{@code
 * List<Book> books = new Searcher(catalog)
 *     .sortedBy(Comparator.comparing(Book::getIsbn))
 *     .search(Filters.byGenre(Genre.SCIENCE).and(Filters.byAuthor("Harbour Press")));
 * }</pre>
 *
 * @since 1.2
 */
public class Searcher {
    private final Catalog catalog;
    private Comparator<? super Book> order = Book::compareTo;

    /** Creates a searcher whose results are ordered by title. */
    public Searcher(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Sets the order in which search results are sorted. */
    public Searcher sortedBy(Comparator<? super Book> order) {
        this.order = order;
        return this;
    }

    /** Finds all the books that match a filter. */
    public List<Book> search(Filter<? super Book> filter) {
        List<Book> found = new ArrayList<>();
        for (Book book : catalog) {
            if (filter.matches(book)) {
                found.add(book);
            }
        }
        found.sort(order);
        return found;
    }

    /**
     * Finds one page of the books that match a filter.
     *
     * @param filter selects the books
     * @param page the number of the page, from 0
     * @param size the most books on a page
     */
    public Page<Book> search(Filter<? super Book> filter, int page, int size) {
        List<Book> found = search(filter);
        int from = Math.min(page * size, found.size());
        return new Page<>(found.subList(from, Math.min(from + size, found.size())), found.size());
    }
}
