"""Navigation, completion, renaming, settings and the views' requests, through the real server."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from tests.support.editor import editor, until
from tests.support.files import write_files
from tests.support.hard import pigeons
from tests.support.web import web_server
from tests.support.zoo import write_zoo

Z = "http://example.org/zoo#"
PETS = """\
ontology <http://example.org/pets>
import <zoo.ttl>
rdfs:label(Kitten, "é😋"); Kitten ⊑ Cat ⊓
    ∃chases.ZOO_0001
Disjoint(Cat, Mouse); Chimera ⊑ Cat ⊓ Mouse
"""


def at(buffer, fragment):
    return {"text_document": buffer.id, "position": buffer.range_of(fragment).start}


@pytest.fixture
def pets(tmp_path):
    write_zoo(tmp_path, "turtle")
    return write_files(tmp_path, {"pets.dl": PETS, "unopened.dl": "import <zoo.ttl>\nLynx ⊑ Cat"})


@pytest.mark.parametrize(
    "kind", ["visual-studio-code", pytest.param("neovim", marks=pytest.mark.slow)]
)
async def test_the_standard_requests(pets, kind):
    async with editor(pets.parent, kind) as session:
        buffer, client, zoo = await session.open(pets), session.client, pets.with_name("zoo.ttl")
        cat = at(buffer, "Cat")

        place = await client.text_document_definition_async(types.DefinitionParams(**cat))
        assert place.uri == zoo.as_uri()
        assert zoo.read_text().splitlines()[place.range.start.line].startswith(":Cat a owl:Class")
        (link,) = await client.text_document_document_link_async(
            types.DocumentLinkParams(buffer.id)
        )
        assert (buffer.excerpt(link.range), link.target) == ("zoo.ttl", zoo.as_uri())

        params = types.ReferenceParams(types.ReferenceContext(True), **cat)
        uris = [each.uri for each in await client.text_document_references_async(params)]
        assert {each.rpartition("/")[2] for each in uris} == {"pets.dl", "zoo.ttl", "unopened.dl"}
        params = types.DocumentHighlightParams(**cat)
        highlights = await client.text_document_document_highlight_async(params)
        assert [buffer.excerpt(each.range) for each in highlights] == ["Cat"] * 3

        params = types.DocumentSymbolParams(buffer.id)
        symbols = await client.text_document_document_symbol_async(params)
        assert {"Kitten", "Chimera"} <= {buffer.excerpt(each.selection_range) for each in symbols}
        for query, name in [("leopard", "snow leopard (ZOO_0001)"), ("lynx", "Lynx")]:
            (symbol,) = await client.workspace_symbol_async(types.WorkspaceSymbolParams(query))
            assert symbol.name == name
        params = types.FoldingRangeParams(buffer.id)
        (fold,) = await client.text_document_folding_range_async(params)
        assert (fold.start_line, fold.end_line) == (2, 3)

        params = types.SemanticTokensParams(buffer.id)
        data = (await client.text_document_semantic_tokens_full_async(params)).data
        line, column, tokens = 0, 0, {}
        for down, right, length, token_type, _ in zip(*[iter(data)] * 5, strict=True):
            line, column = line + down, right if down else column + right
            span = types.Range(types.Position(line, column), types.Position(line, column + length))
            tokens[buffer.excerpt(span)] = token_type
        classes = dict.fromkeys(("Kitten", "Cat", "ZOO_0001", "Mouse", "Chimera"), 0)
        assert tokens == {**classes, "chases": 1, "rdfs:label": 5}

        params = types.TypeHierarchyPrepareParams(**cat)
        (item,) = await client.text_document_prepare_type_hierarchy_async(params)
        above = await client.type_hierarchy_supertypes_async(
            types.TypeHierarchySupertypesParams(item)
        )
        below = await client.type_hierarchy_subtypes_async(types.TypeHierarchySubtypesParams(item))
        assert [each.name for each in (*above, *below)] == ["Carnivore", "Kitten", "snow leopard"]

        params = types.CompletionParams(buffer.id, buffer.range_of("chases.ZOO").end)
        (item,) = (await client.text_document_completion_async(params)).items
        assert (item.label, buffer.excerpt(item.text_edit.range)) == ("snow leopard", "ZOO")
        item = await client.completion_item_resolve_async(item)
        assert "A \\*big\\* cat." in item.documentation.value

        with pytest.raises(JsonRpcException, match="exists already"):
            await client.text_document_rename_async(types.RenameParams(new_name="Mouse", **cat))
        prepared = await client.text_document_prepare_rename_async(types.PrepareRenameParams(**cat))
        assert prepared.placeholder == "Cat"
        edit = await client.text_document_rename_async(types.RenameParams(new_name="Felis", **cat))
        edits = edit.changes or {e.text_document.uri: e.edits for e in edit.document_changes}
        assert edits.keys() == set(uris)
        buffer.apply(edits[buffer.uri])
        assert buffer.text == PETS.replace("Cat", "Felis")


@pytest.mark.slow
async def test_the_requests_of_the_views(pets):
    async with editor(pets.parent) as session:
        buffer = await session.open(pets)

        def request(name, **params):
            return session.client.protocol.send_request_async(
                f"ontols/{name}", {"uri": buffer.uri} | params
            )

        async def below(iri):
            nodes = (await request("hierarchy", iri=iri)).nodes
            return [(each.name, each.unsatisfiable, each.inferred) for each in nodes]

        def drawn(diagram):
            labels = [each.label for each in diagram.vertices]
            return {(labels[e.source], e.label or e.kind, labels[e.target]) for e in diagram.edges}

        assert await below(None) == [("Nothing", True, False), ("Animal", False, False)]
        assert await below("http://www.w3.org/2002/07/owl#Nothing") == [("Chimera", True, False)]
        assert await below(Z + "Carnivore") == [("Cat", False, True)]
        assert (await request("locate", iri=Z + "Cat")).uri.endswith("zoo.ttl")
        assert drawn(await request("neighbourhood", position={"line": 4, "character": 9})) == {
            ("Cat", "inferred", "Carnivore"),
            ("Cat", "∃ eats", "Mouse"),
            ("Kitten", "asserted", "Cat"),
            ("snow leopard", "asserted", "Cat"),
        }
        assert [each["iri"] for each in await request("search", query="jer")] == [Z + "jerry"]
        assert drawn(await request("descriptionGraph", iris=[Z + "Cat", Z + "Mouse"])) == {
            ("Cat", "inferred", "LCS"),
            ("Mouse", "inferred", "LCS"),
            ("LCS", "inferred", "Animal"),
        }
        assert (await request("ask", question="Kitten sub Carnivore")).answer == "yes"
        assert "DisjointClasses(" in (await request("convert", syntax="functional")).text
        with pytest.raises(JsonRpcException, match="expected a concept"):
            await request("ask", question="Kitten sub")
        with pytest.raises(JsonRpcInvalidParams, match="question"):
            await request("ask")


@pytest.mark.slow
async def test_settings_count_at_once_and_those_of_the_project_win(pets):
    async with editor(pets.parent, languages=["de"]) as session:
        buffer, client = await session.open(pets), session.client

        async def hints():
            params = types.InlayHintParams(buffer.id, buffer.range_of(PETS))
            return [each.label for each in await client.text_document_inlay_hint_async(params)]

        assert await hints() == ["Schneeleopard"]
        settings = {"ontols": {"label-hints": False, "notaton": "dl", "profile": None}}
        client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))
        assert await hints() == []
        (mark,) = await until(lambda: [e for e in buffer.diagnostics if e.code == "settings"])
        assert "did you mean `notation`?" in mark.message
        foreign = types.DidChangeConfigurationParams({"other-server": {"label-hints": False}})
        client.workspace_did_change_configuration(foreign)
        await until(lambda: "settings" not in dict(buffer.marks))
        file = write_files(pets.parent, {"ontols.toml": 'label-hints = true\nlanguages = ["en"]'})
        change = types.FileEvent(file.as_uri(), types.FileChangeType.Created)
        client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([change]))
        assert await hints() == ["snow leopard"]


@pytest.mark.slow
async def test_an_import_is_downloaded_only_when_the_user_asks(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with web_server() as (address, asked):
        path = write_files(tmp_path, {"my.dl": f"import <{address}/pets.owl>\nA ⊑ B\n"})
        async with editor(tmp_path) as session:
            buffer, execute = (
                await session.open(path),
                session.client.workspace_execute_command_async,
            )
            (action,) = await buffer.actions("import", "quickfix")
            assert action.title == f"Download <{address}/pets.owl> and add it to the catalog"
            command, arguments = "ontols.downloadImport", [buffer.uri, f"{address}/pets.owl"]
            other = types.ExecuteCommandParams(command, [buffer.uri, f"{address}/other"])
            assert (await execute(other), asked) == (False, [])
            assert await execute(types.ExecuteCommandParams(command, arguments))
            assert (await buffer.settled(), buffer.marks, asked) == ("ready", [], ["/pets.owl"])
    assert (tmp_path / "imports" / "pets.ttl").exists()


@pytest.mark.slow
async def test_reasoning_is_cancelled_on_request(tmp_path):
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", pigeons(), wait=False)
        await until(lambda: session.statuses)
        session.client.protocol.notify("ontols/cancel", {"uri": buffer.uri})
        assert await buffer.settled() == "partial"
        assert [each.code for each in buffer.diagnostics] == ["timeout"]


@pytest.mark.slow
async def test_a_label_in_a_notification_is_no_link(tmp_path):
    text = 'A ⊑ X_001; B ⊑ X_001; rdfs:label(X_001, "[all](command:x)")'
    async with editor(tmp_path) as session:
        buffer, client = await session.open("untitled:1", text), session.client
        params = types.ExecuteCommandParams("ontols.generalise", [buffer.uri, "A", "B"])
        assert not await client.workspace_execute_command_async(params)
        assert "'[all] (command:x)'" in client.messages[-1].message
