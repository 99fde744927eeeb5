package org.shelf;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A catalog that is kept in memory. It is not safe for use by several threads. */
public class MemoryCatalog implements Catalog {
    /** The books by ISBN, oldest first. */
    protected final Map<String, Book> books = new LinkedHashMap<>();

    @Override
    public void add(Book book) {
        books.put(book.getIsbn(), book);
    }

    /** {@inheritDoc} This takes constant time. */
    @Override
    public Optional<Book> find(String isbn) {
        return Optional.ofNullable(books.get(Isbn.normalize(isbn)));
    }

    @Override
    public boolean remove(String isbn) {
        return books.remove(Isbn.normalize(isbn)) != null;
    }

    @Override
    public int size() {
        return books.size();
    }

    /** Iterates over the books in the order in which they were added. */
    @Override
    public Iterator<Book> iterator() {
        return Collections.unmodifiableCollection(books.values()).iterator();
    }
}
