package web

import (
	"mime"
	"net/http"
	"testing"
)

func TestAssetsKeepTheirTypeWhateverTheSystemSays(t *testing.T) {
	const extension, want = ".svg", "image/svg+xml"
	t.Cleanup(func() { _ = mime.AddExtensionType(extension, want) })
	if err := mime.AddExtensionType(extension, "application/x-drawing"); err != nil {
		t.Fatal(err)
	}
	w := request(t, siteOf(t, Options{}), http.MethodGet, assetPath+"icon.svg")
	if got := w.Header().Get("Content-Type"); got != want {
		t.Errorf("the icon is served as %q", got)
	}
}
