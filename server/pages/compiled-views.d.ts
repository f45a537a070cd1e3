declare module "*/dist/views.js" {
  const views: Record<string, TemplateSpecification>;
  export default views;
}
