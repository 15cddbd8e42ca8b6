package admin

import (
	"errors"
	"net/http"

	"github.com/dottrina/dottrina/internal/review"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

var (
	casesPath     = reviewTab.path + "/pages"
	decisionsPath = reviewTab.path + "/decisions"
	blocksPath    = reviewTab.path + "/sites"
	modelsPath    = reviewTab.path + "/models"
)

func (a *admin) reviewRoutes(routes *web.Router) {
	one := casesPath + "/{id}"
	routes.Get(reviewTab.path, a.showQueue)
	routes.Get(casesPath, a.findCase)
	routes.Get(one, a.withCase(func(w http.ResponseWriter, r *http.Request, c review.Case) {
		a.showCase(w, r, c, a.correctionForm(c))
	}))
	routes.Post(one, a.withCase(a.correct))
	routes.Post(one+"/verdict", a.giveVerdict)
	routes.Post(one+"/undo", a.undoDecision)
	routes.Get(decisionsPath, a.showDecisions)
	routes.Get(blocksPath, a.showBlocks)
	routes.Post(blocksPath+"/block", a.blockSite)
	routes.Post(blocksPath+"/unblock", a.unblockSite)
	routes.Get(modelsPath, a.showModels)
	routes.Post(modelsPath, a.retrain)
	routes.Post(modelsPath+"/adopt", a.adoptModel)
}

func (a *admin) reviewer() review.Reviewer {
	return review.Reviewer{Store: a.Store, Settings: a.Settings}
}

// A reviewFrame adds the parts of the review tab.
type reviewFrame struct {
	web.Frame
	Parts []web.Link
}

func (a *admin) reviewFrame(r *http.Request, template, title string) reviewFrame {
	f := reviewFrame{Frame: a.frame(r, reviewTab, template, title)}
	for _, part := range [][2]string{
		{"queue", reviewTab.path}, {"decisions", decisionsPath}, {"sites", blocksPath}, {"models", modelsPath},
	} {
		f.Parts = append(f.Parts,
			web.Link{Text: a.Text.Say("review." + part[0]), Address: part[1], Current: part[1] == r.URL.Path})
	}
	return f
}

func (a *admin) failReview(w http.ResponseWriter, r *http.Request, err error) {
	switch {
	case errors.Is(err, store.ErrNoPage):
		err = web.Problem{Status: http.StatusNotFound, Name: "no_crawled_page"}
	case errors.Is(err, store.ErrNoModel):
		err = web.Problem{Status: http.StatusNotFound, Name: "no_model"}
	case errors.Is(err, review.ErrTooFew):
		err = web.Problem{Status: http.StatusConflict, Name: "too_few_decisions"}
	}
	a.Fail(w, r, err)
}

const reviewPageSize = 20
