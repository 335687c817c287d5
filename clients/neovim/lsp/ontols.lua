---@type vim.lsp.Config
return {
  cmd = { 'ontols', 'serve' },
  filetypes = {
    'dl',
    'fowl',
    'jsonld',
    'krss',
    'ntriples',
    'obo',
    'owl',
    'owl-functional',
    'owl-manchester',
    'turtle',
  },
  root_markers = { 'ontols.toml', 'catalog-v001.xml', '.git' },
  -- Neovim shows no marks in a buffer without a name, and would never tell of its saves.
  root_dir = function(buffer, start)
    if vim.api.nvim_buf_get_name(buffer) ~= '' then
      return start()
    end
    vim.api.nvim_create_autocmd('BufWritePost', {
      callback = function(event)
        if event.buf == buffer and vim.api.nvim_buf_get_name(buffer) ~= '' then
          start()
          return true
        end
      end,
    })
  end,
  handlers = {
    ['ontols/status'] = function(_, status)
      require('ontols.status').record(status)
    end,
  },
}
