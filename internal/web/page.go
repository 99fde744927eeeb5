package web

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"embed"
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"time"

	"github.com/apigraph/apigraph/internal/httpserve"
)

//go:embed page
var pageFiles embed.FS

// contentType does not ask the system, because Windows may call a script plain
// text, which a browser refuses to run. It is empty for a file that is not served.
func contentType(name string) string {
	switch filepath.Ext(name) {
	case ".html":
		return "text/html; charset=utf-8"
	case ".css":
		return "text/css; charset=utf-8"
	case ".js":
		return "text/javascript; charset=utf-8"
	case ".svg":
		return "image/svg+xml"
	case ".txt":
		return "text/plain; charset=utf-8"
	}
	return ""
}

func servePage(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), "index.html")
	content, err := pageFiles.ReadFile("page/" + name)
	if err != nil || contentType(name) == "" {
		httpserve.Refuse(w, http.StatusNotFound, "there is no such page")
		return
	}
	sum := sha256.Sum256(content)
	w.Header().Set("Content-Type", contentType(name))
	w.Header().Set("ETag", fmt.Sprintf(`"%x"`, sum[:12]))
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}
