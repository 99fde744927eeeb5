package org.shelf;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Factory methods for {@link Catalog}. */
public final class Catalogs {
    private Catalogs() {}

    /** Creates an empty catalog that is kept in memory. */
    public static Catalog inMemory() {
        return new MemoryCatalog();
    }

    /** Creates a catalog that holds the given books. */
    public static Catalog of(Book... books) {
        Catalog catalog = inMemory();
        catalog.add(List.of(books));
        return catalog;
    }

    /** Returns a view of a catalog that refuses all changes. */
    public static Catalog readOnly(Catalog catalog) {
        return new ReadOnly(catalog);
    }

    private static final class ReadOnly implements Catalog {
        private final Catalog catalog;

        ReadOnly(Catalog catalog) {
            this.catalog = catalog;
        }

        @Override
        public void add(Book book) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Optional<Book> find(String isbn) {
            return catalog.find(isbn);
        }

        @Override
        public boolean remove(String isbn) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int size() {
            return catalog.size();
        }

        @Override
        public Iterator<Book> iterator() {
            return catalog.iterator();
        }
    }
}
