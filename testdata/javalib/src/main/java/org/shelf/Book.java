package org.shelf;

import java.util.ArrayList;
import java.util.List;

/**
 * An edition of a book, identified by its ISBN. Books are immutable, and made by a builder:
 *
 * <pre>{@code
 * Book book = Book.builder("9780000000002")
 *     .title("Tides")
 *     .genre(Genre.SCIENCE)
 *     .build();
 * }</pre>
 *
 * @since 1.0
 */
public final class Book implements Comparable<Book> {
    private final String isbn;
    private final String title;
    private final List<String> authors;
    private final Genre genre;

    private Book(Builder builder) {
        isbn = builder.isbn;
        title = builder.title;
        authors = List.copyOf(builder.authors);
        genre = builder.genre;
    }

    /**
     * Starts to describe a new book.
     *
     * @param isbn its ISBN, with or without hyphens
     * @return a builder for the book
     */
    public static Builder builder(String isbn) {
        return new Builder(Isbn.normalize(isbn));
    }

    /** Returns the thirteen digits of the ISBN. */
    public String getIsbn() {
        return isbn;
    }

    /** Returns the title as it is printed on the cover. */
    public String getTitle() {
        return title;
    }

    /** Returns the names of everyone who wrote the book. */
    public List<String> getAuthors() {
        return authors;
    }

    /**
     * Returns the name of the first author.
     *
     * @deprecated A book may have several authors. Use {@link #getAuthors()}.
     */
    @Deprecated
    public String getAuthor() {
        return authors.isEmpty() ? "" : authors.get(0);
    }

    /** Returns the genre under which the book is shelved. */
    public Genre getGenre() {
        return genre;
    }

    /** Orders books alphabetically by title, ignoring case. */
    @Override
    public int compareTo(Book other) {
        return title.compareToIgnoreCase(other.title);
    }

    /** Collects the details of a {@link Book}. */
    public static final class Builder {
        private final String isbn;
        private final List<String> authors = new ArrayList<>();
        private String title = "";
        private Genre genre = Genre.FICTION;

        private Builder(String isbn) {
            this.isbn = isbn;
        }

        /** Sets the title of the book. */
        public Builder title(String title) {
            this.title = title;
            return this;
        }

        /** Adds one or more authors, in the order in which they are credited. */
        public Builder author(String... names) {
            authors.addAll(List.of(names));
            return this;
        }

        /** Sets the genre, which is {@link Genre#FICTION} by default. */
        public Builder genre(Genre genre) {
            this.genre = genre;
            return this;
        }

        /**
         * Creates the book.
         *
         * @throws IllegalArgumentException if the ISBN is not valid
         */
        public Book build() {
            if (!Isbn.isValid(isbn)) {
                throw new IllegalArgumentException("bad ISBN: " + isbn);
            }
            return new Book(this);
        }
    }
}
