-- Does in Neovim what a user would, step by step, and prints what it saw as JSON.
-- The steps are the JSON in ONTOLS_STEPS; each names text by searching for it.

local states = {}
vim.api.nvim_create_autocmd('User', {
  pattern = 'OntolsStatus',
  callback = function(event)
    table.insert(states, event.data.state)
  end,
})
vim.lsp.config('ontols', { cmd = { vim.env.ONTOLS_PYTHON, '-m', 'ontols', 'serve' } })
vim.lsp.enable('ontols')

-- Of several actions, the user takes the first.
vim.ui.select = function(items, _, on_choice)
  on_choice(items[1], 1)
end

local messages = {}
vim.notify = function(message)
  table.insert(messages, message)
end

local function wait(what, condition)
  assert(vim.wait(30000, condition, 10), 'waited in vain for ' .. what)
end

local function after_reasoning(command)
  states = {}
  vim.cmd(command)
  wait('the reasoner', function()
    return #states > 0 and states[#states] ~= 'reasoning'
  end)
  local marks = {}
  for _, each in ipairs(vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })) do
    local text = vim.api.nvim_buf_get_text(0, each.lnum, each.col, each.end_lnum, each.end_col, {})
    table.insert(marks, { code = each.code, line = each.lnum + 1, text = table.concat(text, '\n') })
  end
  return { state = states[#states], marks = marks }
end

local function go_to(pattern, flags)
  assert(vim.fn.search('\\V' .. pattern, 'cW' .. (flags or '')) > 0, 'not found: ' .. pattern)
end

local steps = {}

function steps.open(file)
  return after_reasoning('silent edit ' .. vim.fn.fnameescape(file))
end

function steps.save(command)
  return after_reasoning('silent ' .. (command or 'write'))
end

--- Takes the first quick fix, after which the server reasons by itself.
function steps.fix(pattern)
  go_to(pattern)
  return after_reasoning("lua vim.lsp.buf.code_action({ context = { only = { 'quickfix' } } })")
end

function steps.restart()
  vim.cmd('Ontols restart')
  -- What the old server said while it was stopping must not pass for the new one's word.
  return after_reasoning('')
end

function steps.command(command)
  vim.cmd('silent ' .. command)
  return true
end

function steps.root()
  return vim.fs.basename(vim.lsp.get_clients({ bufnr = 0 })[1].root_dir)
end

function steps.hover(pattern)
  go_to(pattern)
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  return client:request_sync('textDocument/hover', params, 60000, 0).result.contents.value
end

function steps.act(kind, from, to)
  go_to(from)
  if to then
    vim.cmd('normal! v')
    go_to(to, 'e')
  end
  local tick = vim.b.changedtick
  vim.lsp.buf.code_action({ apply = true, context = { only = { kind } } })
  vim.cmd('normal! \27')
  wait(kind, function()
    return vim.b.changedtick ~= tick
  end)
  return true
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\n')
end

local function until_text_has(fragment)
  wait(fragment, function()
    return text():find(fragment, 1, true)
  end)
  return text()
end

function steps.rename(pattern, name)
  go_to(pattern)
  vim.lsp.buf.rename(name)
  return until_text_has(name)
end

--- Types on a new last line, asks for completions, and takes the first.
function steps.complete(typed)
  vim.keymap.set('i', '<F2>', function()
    wait('completions', function()
      return #vim.fn.complete_info({ 'items' }).items > 0
    end)
  end)
  vim.api.nvim_feedkeys('Go' .. typed .. vim.keycode('<C-x><C-o><F2><C-y><Esc>'), 'tx', false)
  return vim.api.nvim_get_current_line()
end

function steps.hints(pattern, expected)
  go_to(pattern)
  vim.cmd('normal! zt')
  -- There is no screen here, whose redrawing would fire this.
  vim.api.nvim_exec_autocmds('WinScrolled', { buffer = 0 })
  wait(expected, function()
    return vim.iter(vim.lsp.inlay_hint.get({ bufnr = 0 })):any(function(each)
      local hint = each.inlay_hint
      return hint.label == expected and hint.position.line + 1 == vim.fn.line('.')
    end)
  end)
  return true
end

function steps.ask(question)
  messages = {}
  vim.cmd('Ontols ask ' .. question)
  wait('an answer', function()
    return #messages > 0
  end)
  return messages[1]
end

function steps.why(pattern)
  go_to(pattern)
  wait('a reason', function()
    vim.cmd('Ontols why')
    return #vim.fn.getloclist(0) > 0
  end)
  local reason = text()
  vim.cmd.lclose()
  return reason
end

--- Unfolds some classes in turn, and goes to the last. Gives the tree, and the line reached.
function steps.hierarchy(...)
  vim.cmd('Ontols hierarchy')
  local tree, drawn = vim.api.nvim_get_current_buf(), nil
  for index, name in ipairs({ ... }) do
    drawn = until_text_has(name)
    go_to(name)
    vim.cmd.normal(index < select('#', ...) and 'o' or '\r')
  end
  wait('the definition', function()
    return vim.api.nvim_get_current_buf() ~= tree
  end)
  return { drawn, vim.api.nvim_get_current_line() }
end

function steps.health()
  local status = require('ontols').status()
  vim.cmd('silent checkhealth ontols')
  local report = text()
  vim.cmd('silent tabclose | silent help :Ontols-ask')
  local help = vim.api.nvim_get_current_line()
  vim.cmd.close()
  return { status, report, help }
end

--- The file type of a file, its comments, and the highlighting of some text in it.
function steps.highlight(file, pattern)
  vim.lsp.enable('ontols', false)
  vim.cmd('silent edit ' .. file)
  go_to(pattern)
  local group = vim.fn.synIDtrans(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), 1))
  return { vim.bo.filetype, vim.bo.commentstring, vim.fn.synIDattr(group, 'name') }
end

local seen = {}
for _, step in ipairs(vim.json.decode(vim.env.ONTOLS_STEPS)) do
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  table.insert(seen, steps[step[1]](unpack(step, 2)))
end
io.stdout:write(vim.json.encode(seen))
