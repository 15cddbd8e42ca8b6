package web

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"net/http"
	"path"
	"time"

	"github.com/gorilla/mux"
)

const assetPath = "/static/"

// assets holds the files of static/, the stylesheet and the brand by name.
type assets map[string]asset

type asset struct {
	content []byte
	digest  string
}

func newAsset(content []byte) asset {
	sum := sha256.Sum256(content)
	return asset{content, hex.EncodeToString(sum[:6])}
}

func loadAssets(from pool, brand Brand) (assets, error) {
	static, err := from.read("static/*")
	if err != nil {
		return nil, err
	}
	styles, err := from.read("styles/*.css")
	if err != nil {
		return nil, err
	}
	var stylesheet []byte
	for _, part := range styles {
		stylesheet = append(append(stylesheet, part.content...), '\n')
	}
	all := assets{"style.css": newAsset(stylesheet)}
	for _, f := range static {
		all[f.name] = newAsset(f.content)
	}
	if brand.style != nil {
		all[brandStyle] = newAsset(brand.style)
	}
	if brand.logo != nil {
		all[brand.logoName] = newAsset(brand.logo)
	}
	return all, nil
}

// address changes with the asset's content, so browsers may keep it for ever. It is empty if
// there is no such asset.
func (a assets) address(name string) string {
	found, ok := a[name]
	if !ok {
		return ""
	}
	return assetPath + name + "?v=" + found.digest
}

// mediaTypes are those that a browser insists on. Package mime would ask the system, and in the
// registry of Windows any program may change them.
var mediaTypes = map[string]string{
	".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml",
}

func (p *Pages) asset(w http.ResponseWriter, r *http.Request) {
	name := mux.Vars(r)["name"]
	a, ok := p.assets[name]
	if !ok {
		p.NotFound(w, r)
		return
	}
	if r.URL.Query().Get("v") == a.digest {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	w.Header().Set("ETag", `"`+a.digest+`"`)
	if mediaType, ok := mediaTypes[path.Ext(name)]; ok {
		w.Header().Set("Content-Type", mediaType)
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(a.content))
}
