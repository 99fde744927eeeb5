package org.shelf;

import java.util.Collection;
import java.util.Optional;

/**
 * The books that a library owns, at most one for each ISBN.
 *
 * @see Catalogs
 */
public interface Catalog extends Iterable<Book> {
    /**
     * Adds a book to the catalog, in place of any with the same ISBN.
     *
     * @param book the book to add
     */
    void add(Book book);

    /**
     * Adds several books to the catalog.
     *
     * @param books the books to add
     */
    default void add(Collection<? extends Book> books) {
        books.forEach(this::add);
    }

    /**
     * Looks up a book by its ISBN.
     *
     * @param isbn the ISBN, with or without hyphens
     * @return the book, or nothing if the library does not own it
     */
    Optional<Book> find(String isbn);

    /**
     * Removes a book from the catalog.
     *
     * @param isbn the ISBN of the book
     * @return whether it was there
     */
    boolean remove(String isbn);

    /** Counts the books in the catalog. */
    int size();
}
