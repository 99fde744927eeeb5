//go:build !unix

package cache

import "io/fs"

// On Windows the temporary folder is the user's own.
func isPrivate(fs.FileInfo) bool { return true }
