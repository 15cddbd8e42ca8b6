package admin

import (
	"net/http"
	"slices"
	"strconv"

	"github.com/dottrina/dottrina/internal/review"
	"github.com/dottrina/dottrina/internal/web"
)

type modelsView struct {
	reviewFrame
	Models []review.Model
	// InUse is the number of the adopted model, or 0.
	InUse int64
	// Overruled says that the settings name a model.
	Overruled bool
}

func (a *admin) showModels(w http.ResponseWriter, r *http.Request) {
	models, err := a.reviewer().Models(r.Context())
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v := modelsView{
		reviewFrame: a.reviewFrame(r, "review_models", a.Text.Say("review.models")),
		Models:      models, Overruled: a.Settings.Selection.Model != "",
	}
	if i := slices.IndexFunc(models, func(m review.Model) bool { return m.InUse }); i >= 0 {
		v.InUse = models[i].ID
	}
	a.Render(w, r, v)
}

func (a *admin) retrain(w http.ResponseWriter, r *http.Request) {
	made, _, err := a.reviewer().Retrain(r.Context())
	if err != nil {
		a.failReview(w, r, err)
		return
	}
	a.log(r, "model retrained", strconv.FormatInt(made.ID, 10))
	a.Done(w, r, modelsPath, "model_retrained")
}

func (a *admin) adoptModel(w http.ResponseWriter, r *http.Request) {
	if id, err := strconv.ParseInt(r.PostForm.Get("model"), 10, 64); err != nil {
		a.Refuse(w, r, web.BadForm)
	} else if err := a.Store.AdoptModel(r.Context(), id); err != nil {
		a.failReview(w, r, err)
	} else {
		a.log(r, "model adopted", r.PostForm.Get("model"))
		a.Done(w, r, modelsPath, "model_adopted")
	}
}
