package journey

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"

	"github.com/dottrina/dottrina/internal/testenv"
)

// TestAPI holds the running program to the OpenAPI description that it serves. It needs no browser.
func TestAPI(t *testing.T) {
	program := testenv.Dottrina(t)
	demo, _ := startDemo(t, program)
	library, waiting := openLibrary(t, program)
	api := describedAPI(t, demo)
	checkExampleQuestions(t, demo)

	type call struct {
		address string
		status  int
	}
	tooComplex := "PartOf(_,_)"
	for i := range 20 {
		tooComplex += fmt.Sprintf(",ClInst(?x%d,dc,book)", i)
	}
	calls := []call{
		{demo + "/api/search?limit=1000&copies=all", http.StatusOK},
		{demo + "/api/search?q=danno&branch=civil&type=book&type=article&year=1990-2030", http.StatusOK},
		{demo + "/api/search?online=yes&offset=1", http.StatusOK},
		{demo + "/api/search?limit=0", http.StatusOK},
		{demo + "/api/search?after=1&facets=none", http.StatusOK},
		{demo + "/api/search?q=licenziamneto", http.StatusOK},
		{demo + "/api/search?q=anno:ieri", http.StatusBadRequest},
		{waiting + "/api/search", http.StatusServiceUnavailable},
		{library + "/api/record?id=" + heldRecord, http.StatusOK},
		{library + "/api/record?id=unknown", http.StatusNotFound},
		{library + "/api/record?id=" + withdrawnRecord, http.StatusGone},
		{demo + "/api/facts?q=ClInst(?x,dc,issue)&limit=2&names=uri", http.StatusOK},
		{demo + "/api/facts?q=ClInst(_,dc,book)", http.StatusOK},
		{demo + "/api/facts?q=ClInst(", http.StatusBadRequest},
		{demo + "/api/facts?q=" + tooComplex, http.StatusUnprocessableEntity},
		{waiting + "/api/facts?q=PartOf(_,_)", http.StatusServiceUnavailable},
		{demo + "/api/suggest?q=valdors", http.StatusOK},
		{waiting + "/api/suggest?q=valdors", http.StatusOK},
	}
	sort := api.Paths.Find("/api/search").Get.Parameters.GetByInAndName("query", "sort")
	for _, order := range sort.Schema.Value.Enum {
		calls = append(calls, call{demo + "/api/search?limit=1000&sort=" + fmt.Sprint(order), http.StatusOK})
	}

	unseen := describedAnswers(api)
	for _, c := range calls {
		request, response := get(t, c.address)
		if response.StatusCode != c.status {
			t.Errorf("%s: status %d, want %d", c.address, response.StatusCode, c.status)
		}
		if err := conforms(api, request, response); err != nil {
			t.Errorf("%s: %.600s", c.address, err)
		}
		_ = response.Body.Close()
		delete(unseen, request.URL.Path+" "+strconv.Itoa(response.StatusCode))
	}
	if len(unseen) > 0 {
		t.Errorf("described, but never seen: %q", slices.Sorted(maps.Keys(unseen)))
	}
}

// describedAPI reads and validates the description. Clients must allow for new fields, but this
// test must not: it closes each object, so that an undescribed field is a fault.
func describedAPI(t *testing.T, site string) *openapi3.T {
	t.Helper()
	_, response := get(t, site+"/api/openapi.json")
	defer func() { _ = response.Body.Close() }()
	api, err := openapi3.NewLoader().LoadFromIoReader(response.Body)
	if err == nil {
		err = api.Validate(t.Context())
	}
	if err != nil {
		t.Fatalf("openapi.json: %v", err)
	}
	for _, schema := range api.Components.Schemas {
		closeObjects(schema)
	}
	return api
}

func closeObjects(ref *openapi3.SchemaRef) {
	if ref == nil {
		return
	}
	closeObjects(ref.Value.Items)
	closeObjects(ref.Value.AdditionalProperties.Schema)
	for _, property := range ref.Value.Properties {
		ref.Value.WithoutAdditionalProperties()
		closeObjects(property)
	}
}

func describedAnswers(api *openapi3.T) map[string]bool {
	answers := map[string]bool{}
	for path, item := range api.Paths.Map() {
		for status := range item.Get.Responses.Map() {
			answers[path+" "+status] = true
		}
	}
	return answers
}

func conforms(api *openapi3.T, request *http.Request, response *http.Response) error {
	item := api.Paths.Find(request.URL.Path)
	asked := &openapi3filter.RequestValidationInput{
		Request: request,
		Route:   &routers.Route{Spec: api, PathItem: item, Method: http.MethodGet, Operation: item.Get},
	}
	if err := openapi3filter.ValidateRequest(request.Context(), asked); err != nil {
		return err
	}
	return openapi3filter.ValidateResponse(request.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: asked,
		Status:                 response.StatusCode, Header: response.Header, Body: response.Body,
		Options: &openapi3filter.Options{IncludeResponseStatus: true},
	})
}

func get(t *testing.T, address string) (*http.Request, *http.Response) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	if err != nil {
		t.Fatal(err)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	return request, response
}
