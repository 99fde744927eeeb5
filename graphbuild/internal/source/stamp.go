package source

import (
	"cmp"
	"io/fs"
	"os"
	"strconv"
	"sync"
	"time"
)

// FileStamp returns a text that changes when the file on disk does; "" if there is no such file.
func FileStamp(file string) string {
	info, err := os.Stat(file)
	if err != nil {
		return ""
	}
	time.Sleep(time.Until(settledAt(info)))
	return stampOf(info)
}

// ProgramStamp returns a text that changes with the running program, so that
// none takes over the cached work of another that may have done it differently.
var ProgramStamp = sync.OnceValue(func() string {
	program, _ := os.Executable()
	return cmp.Or(FileStamp(program), time.Now().String())
})

// stampOf includes the time of the last change of status, which no program can
// set, so that an edit shows even if the time of modification is put back.
func stampOf(info fs.FileInfo) string {
	stamp := strconv.AppendInt(make([]byte, 0, 40), info.Size(), 36)
	stamp = strconv.AppendInt(append(stamp, '.'), info.ModTime().UnixNano(), 36)
	return string(strconv.AppendInt(append(stamp, '.'), changeTime(info).UnixNano(), 36))
}

// settledAt returns the time from which any further edit of a file changes its stamp.
//
// Two edits within one tick of the file system's clock get the same times. Whoever
// takes a stamp waits for that tick to end before reading the file: an edit in
// the same tick is then in what is read, and a later one has another stamp.
func settledAt(info fs.FileInfo) time.Time {
	changed, tick := changeTime(info), 20*time.Millisecond
	if changed.Nanosecond() == 0 {
		tick = 2 * time.Second // FAT's, the coarsest
	}
	if time.Until(changed) > tick {
		return time.Time{} // set by a clock that is not ours, so waiting proves nothing
	}
	return changed.Add(tick)
}
