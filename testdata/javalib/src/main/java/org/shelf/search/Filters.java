package org.shelf.search;

import java.util.Locale;
import org.shelf.Book;
import org.shelf.Genre;

/** The usual filters for books. */
public final class Filters {
    private Filters() {}

    /** Selects the books that were written by an author. */
    public static Filter<Book> byAuthor(String name) {
        return book -> book.getAuthors().contains(name);
    }

    /** Selects the books of one genre. */
    public static Filter<Book> byGenre(Genre genre) {
        return book -> book.getGenre() == genre;
    }

    /** Selects the books with some text in their title, ignoring case. */
    public static Filter<Book> titleContains(String text) {
        return book -> book.getTitle().toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT));
    }
}
