/** Reads and writes books as comma-separated values. */
package org.shelf.io;
