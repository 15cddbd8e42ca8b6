package portal

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"net/http"
	"time"

	"github.com/gorilla/mux"
)

//go:embed static styles templates/*.html text
var files embed.FS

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

func loadAssets(brand Brand) (assets, error) {
	entries, err := files.ReadDir("static")
	if err != nil {
		return nil, err
	}
	style, err := stylesheet()
	if err != nil {
		return nil, err
	}
	all := assets{"style.css": newAsset(style)}
	for _, entry := range entries {
		content, err := files.ReadFile("static/" + entry.Name())
		if err != nil {
			return nil, err
		}
		all[entry.Name()] = newAsset(content)
	}
	if brand.style != nil {
		all[brandStyle] = newAsset(brand.style)
	}
	if brand.logo != nil {
		all[brand.logoName] = newAsset(brand.logo)
	}
	return all, nil
}

// stylesheet joins the files of styles/, whose names give the order of the cascade.
func stylesheet() ([]byte, error) {
	entries, err := files.ReadDir("styles")
	if err != nil {
		return nil, err
	}
	parts := make([][]byte, len(entries))
	for i, entry := range entries {
		if parts[i], err = files.ReadFile("styles/" + entry.Name()); err != nil {
			return nil, err
		}
	}
	return bytes.Join(parts, []byte("\n")), nil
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

func (p *portal) asset(w http.ResponseWriter, r *http.Request) {
	name := mux.Vars(r)["name"]
	a, ok := p.assets[name]
	if !ok {
		p.notFound(w, r)
		return
	}
	if r.URL.Query().Get("v") == a.digest {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	w.Header().Set("ETag", `"`+a.digest+`"`)
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(a.content))
}
