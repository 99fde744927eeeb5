package org.shelf;

/** Thrown when a book is unknown, out on loan, or for reference only. */
public class UnavailableException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Creates an exception for the book with an ISBN. */
    public UnavailableException(String isbn) {
        super(isbn + " is not available");
    }
}
