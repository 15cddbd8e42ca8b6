package portal

import (
	"context"
	"net/http"
	"net/url"
	"slices"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// Where the desk takes up what the portal offers. The first two are given a record as "id", and
// the third the parameters of a search.
const (
	SaveRecordPath = "/desk/save"
	askCopyPath    = "/desk/requests/copy"
	SaveSearchPath = "/desk/searches"
)

// A Desk knows what users have saved.
type Desk interface {
	SavedAmong(ctx context.Context, u store.User, recordIDs ...string) ([]store.SavedRecord, error)
}

// OfferSaving has each summary offer to save its record, and then to come back to the page.
func OfferSaving(p *web.Pages, desk Desk, r *http.Request, summaries []Summary) {
	var saved []store.SavedRecord
	if visitor := web.Visitor(r); visitor.ID != 0 {
		var ids []string
		for _, s := range summaries {
			ids = append(ids, s.ID)
		}
		var err error
		if saved, err = desk.SavedAmong(r.Context(), visitor, ids...); err != nil && r.Context().Err() == nil {
			p.Logger.Error("looking up saved records", "error", err) // the page is of use without them
		}
	}
	here := web.Here(r)
	for i := range summaries {
		s := &summaries[i]
		s.Save = link{
			Text:    p.Text.Say("offer.save"),
			Address: SaveRecordPath + "?" + url.Values{"id": {s.ID}, "next": {here}}.Encode(),
			Current: slices.ContainsFunc(saved, func(kept store.SavedRecord) bool { return kept.RecordID == s.ID }),
		}
		if s.Save.Current {
			s.Save.Text = p.Text.Say("offer.saved")
		}
	}
}

type recordOffers struct {
	Save link
	Copy string
}

func (p *portal) recordOffers(r *http.Request, id string) recordOffers {
	if p.Desk == nil {
		return recordOffers{}
	}
	// With no "next", the desk leads back to the record.
	this, save := "?"+url.Values{"id": {id}}.Encode(), p.listed(r, []summary{{ID: id}})[0].Save
	save.Address = SaveRecordPath + this
	return recordOffers{save, askCopyPath + this}
}

func (p *portal) saveSearchAddress(q index.Query) string {
	if p.Desk == nil {
		return ""
	}
	return SaveSearchPath + "?" + EncodeQuery(q)
}
