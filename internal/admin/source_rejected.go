package admin

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/web"
)

type rejectionsView struct {
	web.Frame
	Entry      entryView
	Total      int
	Rejections []rejectionRow
	Pager      pager
}

type rejectionRow struct {
	Identifier, Reason string
	Received           time.Time
	// Excerpt is the start of its Size bytes, which are all at Download.
	Excerpt, Download string
	Size              int
}

func (a *admin) showRejections(w http.ResponseWriter, r *http.Request, e schedule.Entry) {
	const perPage = 20
	held, err := a.Store.Holdings(r.Context(), e.Source)
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	page := newPager(r, held.Rejected, perPage, nil)
	rejected, err := a.Store.Rejections(r.Context(), e.Source, page.offset, perPage)
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v := rejectionsView{
		Frame: a.frame(r, sourcesTab, "source-rejected", a.Text.Say("sources.rejected_title", e.Name)),
		Entry: a.viewEntry(e), Total: held.Rejected, Pager: page,
	}
	address := v.Entry.Address + "/rejected"
	for _, k := range rejected {
		step := k.Provenance[0]
		v.Rejections = append(v.Rejections, rejectionRow{
			Identifier: cmp.Or(step.Identifier, k.Key()), Reason: k.Reason, Received: step.Harvested,
			Excerpt: legibleBytes(k.Data), Size: len(k.Data),
			Download: address + "/bytes?key=" + url.QueryEscape(k.Key()),
		})
	}
	a.Render(w, r, v)
}

// legibleBytes gives the start of a record, with MARC's separators and other controls as symbols.
func legibleBytes(data []byte) string {
	const most, controlPictures = 4000, 0x2400
	text := strings.Map(func(r rune) rune {
		if r < ' ' && !strings.ContainsRune("\n\r\t", r) {
			return controlPictures + r
		}
		return r
	}, string(data[:min(len(data), most)]))
	if len(data) > most {
		text += "…"
	}
	return text
}

func (a *admin) sendRejectedBytes(w http.ResponseWriter, r *http.Request, e schedule.Entry) {
	switch k, found, err := a.Store.Rejection(r.Context(), e.Source, r.URL.Query().Get("key")); {
	case err != nil:
		a.Fail(w, r, err)
	case !found:
		a.NotFound(w, r)
	default:
		// Whatever a source sent must not be shown as a page of this site.
		w.Header().Set("Content-Type", "application/octet-stream")
		w.Header().Set("Content-Disposition", `attachment; filename="`+e.Name+`-rejected.txt"`)
		w.Header().Set("Cache-Control", "no-store")
		_, _ = w.Write(k.Data) // the visitor has left
	}
}
