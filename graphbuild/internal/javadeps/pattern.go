package javadeps

import (
	"regexp"
	"sync"
)

// lazyPattern compiles a pattern when it is first used, since few commands read a Gradle script.
func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
